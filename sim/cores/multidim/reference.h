#pragma once

#include <memory>

#include "models/config/multidim.h"
#include "sim/measure/reference.h"

namespace fftsim::multidim {

std::unique_ptr<Reference> make_reference(const Config& config);

}  // namespace fftsim::multidim
