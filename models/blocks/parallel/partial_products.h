// A released path and released names, for common/partial_products.h.
#pragma once

#include "models/blocks/common/partial_products.h"

namespace fftsim::parallel {

using fftsim::PartialProducts;

}  // namespace fftsim::parallel
