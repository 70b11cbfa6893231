#pragma once

#include <map>
#include <optional>
#include <string>

#include "sim/commands/power/liberty/liberty_file.h"

namespace fftsim {

/// A library's guess at the wire of a net, before there is a layout.
struct WireLoad {
  std::string name;
  double picofarads_per_length = 0;
  double slope = 0;                  ///< the length for each pin beyond the table
  std::map<double, double> lengths;  ///< by the pins that the net drives

  double picofarads(std::size_t pins) const;
};

/// Those of a file, by the greatest area of a design that each is for. Its default, if it names
/// one, is for any area. Throws InputError.
std::map<double, WireLoad> read_wire_loads(const LibertyFile& file);

}  // namespace fftsim
