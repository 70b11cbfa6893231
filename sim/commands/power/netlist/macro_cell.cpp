#include "sim/commands/power/netlist/macro_cell.h"

#include <fmt/format.h>

namespace fftsim {

CellType macro_cell(const RamMacro& ram) {
  constexpr std::size_t kClock = MacroPins::kClock;
  CellType cell{ram.name, ram.area};
  cell.ram = ram;
  cell.leakage = {ram.leakage_mw};

  const auto add_input = [&](const std::string& name) {
    CellPin& pin = cell.pins.emplace_back(CellPin{name});
    pin.capacitance = pin.most_capacitance = {ram.input_pf, ram.input_pf};
    pin.setups.fill({LookupTable::constant(ram.setup_ns)});
  };
  for (const char* name : {"CLK", "WE", "RE"}) add_input(name);
  for (const char* bus : {"WA", "RA"}) {
    for (int bit = 0; bit < ram.address_bits; ++bit) add_input(fmt::format("{}{}", bus, bit));
  }
  for (std::size_t bit = 0; bit < ram.bits; ++bit) add_input(fmt::format("D{}", bit));
  cell.inputs = cell.pins.size();
  for (std::size_t bit = 0; bit < ram.bits; ++bit) {
    CellPin& pin = cell.pins.emplace_back(CellPin{fmt::format("Q{}", bit), CellPin::kOutput});
    for (const bool rises : {false, true})
      pin.arcs.push_back({kClock, true, rises, ram.access, ram.slew});
  }

  cell.events = {{kClock, kClock, LogicFunction::of({MacroPins::kWrite})},
                 {kClock, kClock, LogicFunction::of({MacroPins::kRead})}};
  cell.pins[kClock].draws = {{true, {{kClock, LookupTable::constant(ram.write_pj), kMacroWrite}}},
                             {true, {{kClock, LookupTable::constant(ram.read_pj), kMacroRead}}}};
  return cell;
}

}  // namespace fftsim
