// Single questions that an experiment on someone's core answers.
#pragma once

#include <optional>
#include <vector>

#include "sim/commands/check/laboratory.h"
#include "sim/measure/diagnosis/output_faults.h"

namespace fftsim {

/// The clocks after which the output's changes and rests repeat, if a frame takes fewer.
std::optional<std::uint64_t> period_of_output(const Laboratory& laboratory, const Setup& setup);

/// One sample among zeros shows in every bin of one frame, whatever the order and the framing.
std::optional<std::size_t> size_by_impulse(const Laboratory& laboratory, Setup setup);

/// Whether a small constant gives one peak in a frame, and its negative far larger values. In an
/// FFT of a positive constant, no value is ever negative.
bool explodes_below_zero(const Laboratory& laboratory, const Setup& setup);

// The others need a trial with an explanation.

/// Whether the last frame comes out, or comes out right, only behind further input.
bool needs_push(const Laboratory& laboratory, const Trial& trial);

/// The wraps and overflows that the corners of the input's range cause, as warnings.
std::vector<OutputFault> full_scale_faults(const Laboratory& laboratory, const Trial& trial);

/// Gives a frame that was far off once more, and then ever quieter. Returns nothing if it now comes
/// out right, so that the cause is not in the frame.
std::optional<Evidence> examine_frame(const Laboratory& laboratory, const Trial& trial,
                                      const Signal& frame);

}  // namespace fftsim
