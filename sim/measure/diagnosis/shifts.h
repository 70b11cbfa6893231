// Faults of timing. Each moves the values of every frame by some places, and may lose those that
// it moves out: the bins, if valid and data are out of step, or else the samples.
#pragma once

#include <optional>

#include "sim/measure/diagnosis/explanation.h"

namespace fftsim {

/// An explanation with a `delay`, or if `may_lag` with a `lag`, under which the rest of the frames
/// fits, and far better than without. Frames start at the skips of `guess`, and have its parts.
std::optional<Explanation> explain_by_shift(const Signal& input, const Signal& output,
                                            const Question& question, const Explanation& guess,
                                            bool may_lag);

}  // namespace fftsim
