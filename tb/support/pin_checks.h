// Traffic that the program's own testbench never makes, for a core that takes frames. Its clocked
// model and its RTL take the same pins, and must stay in lockstep.
#pragma once

#include <map>
#include <string>

namespace fftsim::tb {

/// Two frames equal the golden model, when the second comes 0 clocks, 1 clock, half a frame or
/// about a whole one after the core is ready for it.
void expect_any_gap_between_frames(const std::string& core);

/// Every pin is random, the reset too; the settings are mostly those of the plan, if there is one.
/// Each of `events` must happen at least so many times. They are "wrong tlast", "bad settings",
/// "stall", "last beat", "refused write", and a reset while the core is "taking", "giving" or, with
/// neither, "computing".
void expect_lockstep_under_random_pins(const std::string& core, int clocks,
                                       const std::map<std::string, int>& events);

}  // namespace fftsim::tb
