#pragma once

#include <optional>

#include "sim/measure/diagnosis/explanation.h"

namespace fftsim {

/// The transform that `output` is of `input`. Where none fits closely, it tries faults of timing,
/// then other orders of the input, and then a lost sign, and takes one only if the errors vanish
/// under it. Precondition: each has a whole frame.
std::optional<Explanation> explain(const Signal& input, const Signal& output,
                                   const Question& question);

}  // namespace fftsim
