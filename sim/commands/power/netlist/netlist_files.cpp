#include "sim/commands/power/netlist/netlist_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "sim/base/template.h"
#include "sim/commands/power/netlist/macro_cell.h"
#include "sim/report/waves/saif.h"

namespace fftsim {

namespace {

/// Verilog ends an escaped name at a blank.
std::string instance_name(const Netlist& netlist, std::size_t cell) {
  std::string name = fmt::format("{}/g{}", netlist.blocks[netlist.cells[cell].block], cell);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return c <= ' '; }, '_');
  return name;
}

std::string port_name(const std::string& name) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return std::all_of(name.begin(), name.end(), is_plain) ? name : "\\" + name + " ";
}

/// Whether each net is on a port or on a real pin.
std::vector<bool> wired_nets(const Netlist& netlist) {
  std::vector<bool> is_wired(netlist.nets);
  for (const auto& [name, port] : netlist.ports) {
    for (const NetId net : port.nets) is_wired[net] = true;
  }
  for (const Netlist::Cell& cell : netlist.cells) {
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].role != CellPin::kState) is_wired[cell.nets[pin]] = true;
    }
  }
  return is_wired;
}

std::string macro_module(const CellType& type) {
  const RamMacro& ram = *type.ram;
  const MacroPins pins(ram);
  const auto names = [&](std::size_t first, std::size_t count) {
    std::vector<std::string> list;
    for (std::size_t pin = first + count; pin-- > first;) list.push_back(type.pins[pin].name);
    return fmt::to_string(fmt::join(list, ", "));
  };
  return fill_template("sim/commands/power/yosys/macro_model.v",
                       {{"name", type.name},
                        {"words", std::to_string(ram.words)},
                        {"bits", std::to_string(ram.bits)},
                        {"write_address", names(MacroPins::kWriteAddress, ram.address_bits)},
                        {"read_address", names(pins.read_address, ram.address_bits)},
                        {"write_data", names(pins.write_data, ram.bits)},
                        {"read_data", names(pins.read_data, ram.bits)}});
}

}  // namespace

void write_verilog(const Netlist& netlist, OutputFile& file) {
  std::vector<std::string> declarations;
  std::string wiring;
  for (const auto& [plain, port] : netlist.ports) {
    const std::string name = port_name(plain);
    declarations.push_back(fmt::format("  {} [{}:0] {}", port.is_output ? "output" : "input",
                                       port.nets.size() - 1, name));
    for (std::size_t bit = 0; bit < port.nets.size(); ++bit) {
      wiring += port.is_output ? fmt::format("  assign {}[{}] = n{};\n", name, bit, port.nets[bit])
                               : fmt::format("  assign n{} = {}[{}];\n", port.nets[bit], name, bit);
    }
  }
  file.write(fmt::format("module fftsim_top (\n{}\n);\n  wire n0 = 1'b0;\n  wire n1 = 1'b1;\n",
                         fmt::join(declarations, ",\n")));
  const std::vector<bool> is_wired = wired_nets(netlist);
  for (NetId net = Netlist::kOne + 1; net < netlist.nets; ++net) {
    if (is_wired[net]) file.write(fmt::format("  wire n{};\n", net));
  }
  file.write(wiring);
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Netlist::Cell& cell = netlist.cells[index];
    std::vector<std::string> pins;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].role != CellPin::kState)
        pins.push_back(fmt::format(".\\{} (n{})", cell.type->pins[pin].name, cell.nets[pin]));
    }
    file.write(fmt::format("  \\{} \\{} ({});\n", cell.type->name, instance_name(netlist, index),
                           fmt::join(pins, ", ")));
  }
  file.write("endmodule\n");

  std::set<std::string> written;
  for (const auto& type : netlist.macros) {
    if (written.insert(type->name).second) file.write("\n" + macro_module(*type));
  }
}

void write_saif(const Netlist& netlist, const Activity& activity, std::uint64_t period_ps,
                OutputFile& file) {
  const auto entry = [&](const std::string& name, NetId net) {
    const Activity::Net& counts = activity.nets[net];
    return SaifNet{name, counts.highs * period_ps / 2, counts.toggles + counts.glitches};
  };
  SaifScope dut;
  for (const auto& [name, port] : netlist.ports) {
    for (std::size_t bit = 0; bit < port.nets.size(); ++bit)
      dut.nets.push_back(entry(fmt::format("{}[{}]", name, bit), port.nets[bit]));
  }
  const std::vector<bool> is_wired = wired_nets(netlist);
  for (NetId net = 0; net < netlist.nets; ++net) {
    if (is_wired[net]) dut.nets.push_back(entry(fmt::format("n{}", net), net));
  }
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Netlist::Cell& cell = netlist.cells[index];
    SaifScope& instance = dut.instances[instance_name(netlist, index)];
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].role == CellPin::kOutput)
        instance.nets.push_back(entry(cell.type->pins[pin].name, cell.nets[pin]));
    }
  }
  write_saif(dut, activity.steps * period_ps / 2, file);
}

}  // namespace fftsim
