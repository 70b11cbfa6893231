#include "sim/commands/power/power.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>

#include "sim/commands/power/netlist_follower.h"

namespace fftsim {
namespace {

/// Puts `costs` into the order of the run's blocks, and makes their energy that of a frame.
void add_blocks(std::vector<BlockCost> costs, PowerResult& result) {
  const std::vector<BlockResult>& blocks = result.run.blocks;
  const auto place = [&](const BlockCost& cost) {
    return std::find_if(blocks.begin(), blocks.end(),
                        [&](const BlockResult& block) { return block.name == cost.name; });
  };
  std::sort(costs.begin(), costs.end(),
            [&](const BlockCost& a, const BlockCost& b) { return place(a) < place(b); });
  const auto frames = static_cast<double>(std::max<std::uint64_t>(1, result.run.findings.frames));
  for (BlockCost& cost : costs) {
    if (cost.cells == 0) continue;
    for (double* energy : {&cost.logic, &cost.clock, &cost.memory}) *energy /= frames;
    result.total.add(result.blocks.emplace_back(cost));
  }
}

/// Reads a file to its end, so that a fault in it costs no synthesis.
void check_stimulus(const RunSettings& settings, const StreamFormat& format) {
  if (!settings.stimulus.file) return;
  Stimulus stimulus(settings.stimulus, format, true);
  for (Batch batch; stimulus.read(batch);) {
  }
}

}  // namespace

PowerResult estimate_power(const Design& design, const RunSettings& settings,
                           const PowerSettings& power, OutputFiles& files) {
  check_synthesizable(design);
  const StreamFormat format = design.format();
  const CellLibrary library(power.liberty_path);
  check_stimulus(settings, format);
  OutputFile* const netlist_file = files.add_if_named(power.netlist_path);

  std::future<FpgaUse> fpga;
  if (power.for_fpga) fpga = std::async(std::launch::async, synthesize_fpga, design.rtl());
  const CellType* const latch = library.latch();
  const Netlist netlist = synthesize_gates(design, library, power.gate_clocks && latch != nullptr);
  if (netlist_file != nullptr) netlist.write_verilog(*netlist_file);

  PowerResult result;
  NetlistFollower follower(netlist, format.ports);
  result.run = run(design, settings, files, &follower);
  result.mismatches = follower.mismatches();
  if (const std::optional<Mismatch>& first = result.mismatches.first) {
    result.run.failures.push_back(
        fmt::format("mismatch at clock {} in the netlist, {}: {} {}, netlist {}", first->clock,
                    first->signal, result.run.engine, first->expected, first->actual));
  }
  if (power.gate_clocks && latch == nullptr)
    result.run.warnings.push_back(library.path() + ": it has no plain latch, so no clock is gated");

  const Timing timing(netlist);
  result.library = library.name();
  result.volts = library.volts();
  result.clock_gates = std::count_if(netlist.cells.begin(), netlist.cells.end(),
                                     [&](const Netlist::Cell& cell) { return cell.type == latch; });
  add_blocks(block_costs(netlist, timing, library.volts(), follower.toggles()), result);
  result.path_ns = timing.path_ns;
  result.path_block = timing.path_block;
  result.msamples_per_second = 1e3 * static_cast<double>(format.first_frame().samples) /
                               timing.path_ns / run_smoothly(design).times.frame_interval.mean();
  if (fpga.valid()) result.fpga = fpga.get();
  return result;
}

}  // namespace fftsim
