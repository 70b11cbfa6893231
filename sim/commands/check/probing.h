// What `check` finds out with frames of its own, before it measures on the user's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/commands/check/laboratory.h"
#include "sim/measure/diagnosis/output_faults.h"

namespace fftsim {

struct Probing {
  /// Its description is the user's, with the changes that the core has turned out to need.
  Trial trial;
  std::vector<OutputFault> faults = {};  ///< of protocol, timing and sign
  std::vector<std::string> warnings = {};
  std::optional<std::size_t> true_size = {};  ///< if the description has another
};

/// Tries the core as it is described. If that fails, it tries in turn other protocols, other
/// timing, another size and inputs without a sign, and keeps what makes the errors vanish.
Probing probe_core(const Laboratory& laboratory, const Description& description);
/// The same, but only as far as the protocols.
Probing probe_briefly(const Laboratory& laboratory, const Description& description);

std::string wrong_size_message(const Description& description, std::size_t true_size);

}  // namespace fftsim
