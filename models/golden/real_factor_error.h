// How far the real-factor FFT may be from the exact transform.
#pragma once

#include "models/config/real_factor.h"
#include "models/golden/tally.h"

namespace fftsim::real_factor {

struct ErrorModel {
  ErrorBound bound;
  /// The error power that rounded coefficients alone cause in white noise, over the signal power.
  double coefficient_noise = 0;
};

/// Takes time in the square of the size: some milliseconds at the largest.
ErrorModel error_model(const Config& config);

}  // namespace fftsim::real_factor
