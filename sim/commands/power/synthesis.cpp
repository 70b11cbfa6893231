#include "sim/commands/power/synthesis.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/base/process.h"
#include "sim/base/stopwatch.h"
#include "sim/base/template.h"
#include "sim/base/text.h"
#include "sim/commands/power/yosys_netlist.h"

namespace fftsim {
namespace {

// Each multiplier and adder has a register behind it, so register bits also stand for logic.
constexpr std::size_t kMostRegisterBits = 24'000;
constexpr std::size_t kMostMemoryBits = 200'000;

// Yosys gives ABC absolute paths without quotes, so they must have no blank, wherever we work.
const std::string kHere = "/proc/self/cwd";
const std::string kScripts = "sim/commands/power/yosys/";

/// Runs `script` on the RTL and on `inputs`, and gives the file `product` that it writes.
std::string run_yosys(const RtlTop& top, const std::string& script, BuildInputs inputs,
                      const std::set<std::string>& conditions, const std::string& product,
                      const std::string& target) {
  std::string reading = fmt::format("read_verilog -sv -defer {}\nhierarchy -check -top {}",
                                    fmt::join(top.add_sources(inputs), " "), top.module);
  for (const auto& [name, value] : top.parameters)
    reading += fmt::format(" -chparam {} {}", name, value);
  inputs[script] =
      fill_template(kScripts + script, {{"read_design", reading}, {"here", kHere}}, conditions);

  const std::string version = tool_output({{"yosys", "-V"}, {}, "yosys"});
  const std::filesystem::path kept =
      cache_folder() / fmt::format("{}-{}-{}", top.module, digest(version, inputs), product);
  make_once(kept, product, [&](const std::filesystem::path& folder) {
    const Stopwatch watch;
    tell(fmt::format("synthesizing {} for {}", top.module, target));
    write_inputs(inputs, folder);
    tool_output({{"yosys", "-q", script}, folder, "yosys", {"TMPDIR=" + kHere}});
    tell(fmt::format("synthesis for {}: done in {:.0f} s, and kept for later runs", target,
                     watch.seconds()));
  });
  if (std::optional<std::string> text = read_sealed(kept)) return std::move(*text);
  throw SystemError(kept.string() + ": it has gone from the cache since it was made; run again");
}

std::string latch_rule(const CellType& latch) {
  const CellType::Storage& storage = *latch.storage;
  return fill_template(kScripts + "latch.v",
                       {{"cell", latch.name},
                        {"enable", storage.clock.variables[0]},
                        {"data", storage.data.variables[0]},
                        {"output", latch.pins[2].name}},
                       {storage.clock.is_identity() ? "open_when_high" : "open_when_low"});
}

}  // namespace

void check_synthesizable(const Design& design) {
  std::size_t registers = 0;
  std::size_t memories = 0;
  const auto model = design.fast_model();
  for (const BlockState& block : model->probe().blocks) {
    registers += block.list.register_bits();
    memories += block.list.memory_bits() + block.list.rom_bits;
  }
  if (registers <= kMostRegisterBits && memories <= kMostMemoryBits) return;
  throw InputError(fmt::format(
      "this design has {} register bits and {} bits of RAM and ROM, and the limits for synthesis "
      "are {} and {}; choose a smaller --size, or count toggles with fftsim run",
      grouped(registers), grouped(memories), grouped(kMostRegisterBits), grouped(kMostMemoryBits)));
}

Netlist synthesize_gates(const Design& design, const CellLibrary& library, bool gate_clocks) {
  BuildInputs inputs = {
      {"cells.lib", library.text()},
      {"fftsim_clock_gate.sv", read_source(rtl_folder() / "common/fftsim_clock_gate.sv")}};
  for (const char* name : {"gates.abc", "gate_clocks.v", "multiplier.v", "ram.v"})
    inputs[name] = read_source(source_folder() / kScripts / name);
  std::set<std::string> conditions;
  if (gate_clocks) {
    conditions.insert("gating");
    inputs["latch.v"] = latch_rule(*library.latch());
  }
  const RtlTop top = design.rtl();
  std::map<std::string, std::string> blocks;
  const auto model = design.fast_model();
  for (const BlockState& block : model->probe().blocks)
    blocks[top.instance(block.name)] = block.name;

  Netlist netlist = read_yosys_netlist(
      run_yosys(top, "gates.ys", inputs, conditions, "gates.json", library.name()), library,
      blocks);
  netlist.remove_unused_cells();
  netlist.add_buffer_trees(*library.buffer());
  return netlist;
}

FpgaUse synthesize_fpga(const RtlTop& top) {
  const std::string statistics = run_yosys(top, "fpga.ys", {}, {}, "fpga.json", "an FPGA");
  const nlohmann::json json = nlohmann::json::parse(statistics, nullptr, false);
  const nlohmann::json::json_pointer place("/design/num_cells_by_type");
  if (!json.contains(place) || json[place].empty())
    throw SystemError(
        "this version of Yosys lists no FPGA cells that fftsim can read; use --no-fpga");
  FpgaUse use;
  for (const auto& [cell, number] : json[place].items()) {
    const std::uint64_t count = number;
    if (starts_with(cell, "$")) continue;  // Yosys's own bookkeeping
    use.cells[cell] = count;
    use.lut += starts_with(cell, "LUT") || starts_with(cell, "SRL") ? count : 0;
    use.ff += starts_with(cell, "FD") ? count : 0;
    use.dsp += starts_with(cell, "DSP") ? count : 0;
    use.ram += starts_with(cell, "RAM") ? count : 0;
  }
  return use;
}

}  // namespace fftsim
