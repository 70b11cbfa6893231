// The clocked model, on the lane type that suits a configuration and this processor.
#pragma once

#include <memory>

#include "models/config/parallel.h"
#include "sim/engines/model.h"

namespace fftsim::parallel {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::parallel
