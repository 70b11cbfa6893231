// What a waveform shows under one top scope.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/engines/model.h"

namespace fftsim {

/// A port or a wire, of any width.
struct Net {
  std::vector<std::string> scopes;  ///< below the top, the outermost first
  std::string name;
  const std::uint8_t* value = nullptr;  ///< little-endian
  int width = 0;
};

struct TracedScope {
  std::string name;
  std::vector<Net> nets;  ///< those of a scope together
  const std::vector<BlockState>* blocks = nullptr;
  /// Makes the nets follow the inputs for the next edge, with the clock at this level.
  std::function<void(bool clock)> settle;
};

/// A core's ports, and a scope for each block with exactly the registers that it lists.
TracedScope scope_of(const Probe& probe, const InputPins& inputs, const PortWidths& widths);

}  // namespace fftsim
