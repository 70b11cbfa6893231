// What `check` finds out with frames of its own, before it measures on the user's.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/check/description.h"
#include "sim/check/driver.h"
#include "sim/compare/output_faults.h"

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
                   const PortWidths& ports, std::optional<bool> inverse);

/// The samples as the core gets them: without im, if it has no port for that.
Signal as_given(const std::vector<Sample>& samples, const UserCore& core);

/// What a driver that has timed out has to say.
std::string timeout_message(const Driver& driver, const Description& description);

}  // namespace fftsim
