// The clocked model, in each engine.
#pragma once

#include <memory>

#include "models/config/real_factor.h"
#include "sim/engines/model.h"

namespace fftsim::real_factor {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::real_factor
