// What `check` finds out with frames of its own, before it measures on the user's.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/harness/user/description.h"
#include "sim/harness/user/user_protocol.h"
#include "sim/measure/diagnosis/output_faults.h"

namespace fftsim {

struct Probing {
  std::optional<Explanation> explanation;
  std::string trouble;  ///< why there is none
  bool sound_when_quiet = false;
  std::uint64_t frame_gap = 0;  ///< the description's, or one that the core turned out to need
  bool needs_push = false;      ///< the last frame comes out only behind further input
  std::vector<OutputFault> full_scale_faults;
};

/// Each probe is a simulation of its own, from power-up.
Probing probe_core(const Description& description, const std::filesystem::path& library,
                   const StreamFormat& format, std::optional<bool> inverse);

/// A frame as the core gets it: without im, if it has no port for that.
Signal as_given(const Sample* samples, const UserCore& core, bool exchanges = false);
Signal outputs_of(const FrameResult& frame);

}  // namespace fftsim
