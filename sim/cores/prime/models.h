// The clocked model of a configuration's variant.
#pragma once

#include <memory>

#include "models/config/prime.h"
#include "sim/engines/model.h"

namespace fftsim::prime {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::prime
