#pragma once

#include <memory>

#include "models/config/real_factor.h"
#include "sim/measure/reference.h"

namespace fftsim::real_factor {

std::unique_ptr<Reference> make_reference(const Config& config);

}  // namespace fftsim::real_factor
