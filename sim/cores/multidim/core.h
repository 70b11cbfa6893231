// The in-place FFT in one to four dimensions.
#pragma once

#include <memory>

#include "models/config/multidim.h"
#include "sim/harness/engines/model.h"

namespace fftsim {
struct Core;
}

namespace fftsim::multidim {

Core core();
std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::multidim
