#pragma once

#include <memory>

#include "sim/cores/sdf/setup.h"
#include "sim/measure/reference.h"

namespace fftsim::sdf {

/// The golden model and the exact transform of each frame, with the window unrounded.
std::unique_ptr<Reference> make_reference(const Setup& setup);

}  // namespace fftsim::sdf
