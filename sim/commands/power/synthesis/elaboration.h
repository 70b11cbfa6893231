#pragma once

#include <functional>
#include <optional>
#include <string>

#include "sim/cores/core.h"
#include "sim/harness/user/description.h"

namespace fftsim {

/// A design as Yosys has read it, with its parameters in place.
struct Elaboration {
  std::string top;
  std::string rtlil;
  std::string clock;  ///< the port
  /// The block that begins at an instance, if any does. The top's path is empty, and has one.
  std::function<std::optional<std::string>(const std::string& path)> block_at;
};

Elaboration elaborate(const Design& design);
/// Each instance is a block, named as `check` does. What Yosys rejects is an InputError.
Elaboration elaborate(const Description& description);

}  // namespace fftsim
