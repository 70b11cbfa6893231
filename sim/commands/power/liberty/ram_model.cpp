#include "sim/commands/power/liberty/ram_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "models/fixed/word.h"
#include "sim/base/errors.h"

namespace fftsim {

namespace {

/// The figures of a NAND gate with two inputs.
struct Yardstick {
  double area = 0;
  double input_pf = 0;
  double volts = 0;
  double delay_ns = 0;  ///< into four of its kind, from the sharpest edge in its table
  double leakage_mw = 0;
};

constexpr Yardstick kIhpNand = {7.2576, 0.002886, 1.2, 0.0789, 81.25e-9};

// Banned cells count too, since the process stays the same.
Yardstick yardstick_of(const CellLibrary& library) {
  const CellType* nand = nullptr;
  for (const auto& [name, cell] : library.cells()) {
    if (!cell.is_modelled || cell.inputs != 2 || cell.pins.size() != 3) continue;
    const bool is_nand = (cell.pins[2].function->truth_table() & 0xf) == 7;
    if (is_nand && (nand == nullptr || cell.area < nand->area)) nand = &cell;
  }
  if (nand == nullptr) {
    throw InputError(library.path() +
                     ": it has no NAND gate to scale a RAM by; give --ram-liberty or --ram flops");
  }
  const std::array<double, 2>& input = nand->pins[0].capacitance;
  Yardstick gate{nand->area, (input[0] + input[1]) / 2, library.volts()};
  for (const CellPin::Arc& arc : nand->pins[2].arcs)
    gate.delay_ns = std::max(gate.delay_ns, arc.delay.at(arc.delay.slews[0], 4 * gate.input_pf));
  gate.leakage_mw = std::accumulate(nand->leakage.begin(), nand->leakage.end(), 0.0) /
                    static_cast<double>(nand->leakage.size());
  return gate;
}

}  // namespace

// Each figure is a part for the decoders, and for each bit a part that grows with its bit line.
RamMacro modelled_ram(std::size_t words, std::size_t bits, const CellLibrary& library) {
  const auto depth = static_cast<double>(words);
  const auto width = static_cast<double>(bits);
  const Yardstick gate = yardstick_of(library);
  const double loads = gate.input_pf / kIhpNand.input_pf;
  const double energies = loads * gate.volts * gate.volts / (kIhpNand.volts * kIhpNand.volts);
  const double delays = gate.delay_ns / kIhpNand.delay_ns;

  RamMacro ram{fmt::format("fftsim_ram_{}x{}", words, bits), "model", std::max(1, ceil_log2(words)),
               words, bits};
  ram.area = (18775 + width * (622 + 6.88 * depth)) * gate.area / kIhpNand.area;
  ram.read_pj = (2.37 + width * (0.53 + 0.00091 * depth)) * energies;
  ram.write_pj = (3.47 + width * (0.66 + 0.00106 * depth)) * energies;
  ram.leakage_mw = 19.46e-9 * depth * width * gate.leakage_mw / kIhpNand.leakage_mw;
  ram.input_pf = 0.005 * loads;
  ram.setup_ns = 0.3 * delays;
  ram.access = LookupTable::constant((2.85 + 0.0016 * depth) * delays);
  ram.slew = LookupTable::constant(0.05 * delays);
  return ram;
}

}  // namespace fftsim
