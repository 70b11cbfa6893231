#pragma once

#include <memory>

#include "models/config/prime.h"
#include "sim/measure/reference.h"

namespace fftsim::prime {

std::unique_ptr<Reference> make_reference(const Config& config);

}  // namespace fftsim::prime
