// The clocked model of a configuration, with a lane for each bank.
#pragma once

#include <memory>

#include "models/config/multidim.h"
#include "sim/engines/model.h"

namespace fftsim::multidim {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::multidim
