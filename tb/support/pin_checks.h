// Traffic that the program's own testbench never makes, for a core of one lane. Its clocked model
// and its RTL take the same pins, and must stay in lockstep.
#pragma once

#include <string>

namespace fftsim::tb {

/// Two frames equal the golden model, when the second comes 0 clocks, 1 clock or about a frame
/// after the core is ready for it.
void expect_any_gap_between_frames(const std::string& core);

/// Every pin is random, the reset too. Resets must strike while the core takes samples, while it
/// gives bins, and while it does neither.
void expect_lockstep_under_random_pins(const std::string& core, int clocks);

}  // namespace fftsim::tb
