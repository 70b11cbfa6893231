// The clocked model, on the lane type that suits a configuration and this processor.
#pragma once

#include <memory>

#include "models/config/filter.h"
#include "sim/engines/model.h"

namespace fftsim::filter {

/// Each lane type takes long to compile, so only this engine at 8 lanes has narrow ones.
std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

}  // namespace fftsim::filter
