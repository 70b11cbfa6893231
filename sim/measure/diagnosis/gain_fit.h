#pragma once

#include "sim/measure/diagnosis/output_word.h"
#include "sim/measure/diagnosis/values.h"

namespace fftsim {

struct GainFit {
  double gain = 0;  ///< output over exact
  /// The error's power over that of the scaled exact values. Overflows of the word do not count.
  double misfit = 1e300;
  bool overflows = false;
};

/// The real gain between `exact` and `output`, such that a minority of wrong or overflowed values
/// does not pull it.
GainFit fit_gain(const Signal& exact, const Signal& output, const OutputWord& word);

}  // namespace fftsim
