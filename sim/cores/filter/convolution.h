#pragma once

#include <memory>

#include "sim/cores/filter/host.h"
#include "sim/measure/reference.h"

namespace fftsim::filter {

std::unique_ptr<Reference> make_reference(const Config& config, const Loads& loads);

}  // namespace fftsim::filter
