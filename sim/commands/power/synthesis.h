// Running Yosys on a core. Its results are cached. Errors of the tool are SystemError.
#pragma once

#include <cstdint>

#include "sim/commands/power/netlist.h"
#include "sim/cores/core.h"

namespace fftsim {

/// What `synth_xilinx` needs for a 7-series FPGA.
struct FpgaUse {
  std::uint64_t lut = 0;  ///< with those that serve as shift registers
  std::uint64_t ff = 0;
  std::uint64_t dsp = 0;
  std::uint64_t ram = 0;  ///< primitives of any kind
  std::map<std::string, std::uint64_t> cells;
};

/// Throws InputError if synthesis would take too long or too much memory.
void check_synthesizable(const Design& design);

/// `design` in the cells of `library`, which must outlive the result, with its buffer trees.
/// Precondition of `gate_clocks`: the library has a latch.
Netlist synthesize_gates(const Design& design, const CellLibrary& library, bool gate_clocks);

FpgaUse synthesize_fpga(const RtlTop& top);

}  // namespace fftsim
