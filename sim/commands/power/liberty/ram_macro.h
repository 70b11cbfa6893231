#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sim/commands/power/liberty/lookup_table.h"

namespace fftsim {

/// A RAM that can write one word and read another on the same clock edge.
struct RamMacro {
  std::string name;
  std::string source;  ///< its Liberty file, or "model"
  int address_bits = 0;
  std::size_t words = 0;
  std::size_t bits = 0;
  double area = 0;
  double read_pj = 0;
  double write_pj = 0;
  double leakage_mw = 0;
  double input_pf = 0;  ///< of each pin
  double setup_ns = 0;
  LookupTable access = {};  ///< from the clock to the data
  LookupTable slew = {};    ///< of the data
};

/// Those in the Liberty files. A RAM with one port is left out, with a line in `warnings`. Throws
/// InputError, also for a file with no RAM, or if none is left.
std::vector<RamMacro> read_ram_macros(const std::vector<std::string>& paths,
                                      std::vector<std::string>& warnings);

}  // namespace fftsim
