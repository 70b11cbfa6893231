#pragma once

#include <memory>

#include "sim/cores/parallel/options.h"
#include "sim/measure/reference.h"

namespace fftsim::parallel {

std::unique_ptr<Reference> make_reference(const Config& config, const OrderChanges& changes);

}  // namespace fftsim::parallel
