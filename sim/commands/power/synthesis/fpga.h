#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/commands/power/synthesis/elaboration.h"

namespace fftsim {

/// How Yosys maps to a family, and what its cells are.
struct FpgaFamily {
  /// How much a cell counts, by the start of its name.
  using Weights = std::map<std::string, double>;

  std::string name;
  std::string title;
  std::string synthesis;
  Weights luts;
  Weights flip_flops;
  Weights multipliers;
  Weights lut_rams;
  Weights block_rams;
  std::string block;   ///< what `block_rams` counts
  std::string levels;  ///< the cells that count as one, as Yosys selects them
};

/// The first is the default.
const std::vector<FpgaFamily>& fpga_families();

struct FpgaUse {
  const FpgaFamily* family = nullptr;
  std::uint64_t lut = 0;  ///< with those that serve as shift registers, but not as RAM
  std::uint64_t ff = 0;
  std::uint64_t dsp = 0;
  std::uint64_t ram = 0;      ///< primitives of any kind
  std::uint64_t lut_ram = 0;  ///< primitives
  double block_ram = 0;
  std::uint64_t logic_levels = 0;
  std::map<std::string, std::uint64_t> cells;
};

/// Throws SystemError.
FpgaUse synthesize_fpga(const Elaboration& design, const FpgaFamily& family);

}  // namespace fftsim
