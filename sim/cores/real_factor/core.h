// The in-place FFT whose passes multiply only by real cosines.
#pragma once

#include <memory>

#include "models/config/real_factor.h"
#include "sim/harness/engines/model.h"

namespace fftsim {
struct Core;
}

namespace fftsim::real_factor {

Core core();
std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::real_factor
