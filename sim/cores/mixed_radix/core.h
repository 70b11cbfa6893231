#pragma once

#include <memory>

#include "models/config/mixed_radix.h"
#include "sim/harness/engines/model.h"

namespace fftsim {
struct Core;
}

namespace fftsim::mixed_radix {

Core core();

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::mixed_radix
