// Cuts a circuit into parts that are mapped one by one. A part's text has no name of the design in
// it, so that parts which are alike, in this design or in another, are mapped only once.
#pragma once

#include <string>
#include <vector>

#include "sim/commands/power/synthesis/circuit.h"

namespace fftsim {

struct Part {
  /// For Yosys's `read_json`: a module with the ports i and o.
  std::string json;
  std::vector<NetId> inputs;  ///< of the circuit, for each bit of i
  std::vector<NetId> outputs;
  std::uint32_t instance = 0;
  const Circuit::Cell* ram = nullptr;  ///< if it is one
  std::size_t weight = 0;              ///< roughly, in gates
};

/// Each RAM is a part, and so is each large piece of logic between registers, such as one lane's
/// multiplier. What is left of each instance is another.
std::vector<Part> cut_into_parts(const Circuit& circuit);

}  // namespace fftsim
