#include "sim/commands/power/power.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/commands/power/netlist/netlist_files.h"

namespace fftsim {

namespace {

/// Puts `costs` into the order of the run's blocks, and makes their energy that of a frame.
void add_blocks(std::vector<BlockCost> costs, const RunRecord& record, PowerResult& result) {
  std::map<std::string, std::size_t> places;
  for (const BlockResult& block : record.blocks) places.emplace(block.name, places.size());
  for (const BlockCost& cost : costs) places.emplace(cost.name, places.size());
  std::sort(costs.begin(), costs.end(), [&](const BlockCost& a, const BlockCost& b) {
    return places.at(a.name) < places.at(b.name);
  });
  for (BlockCost& cost : costs) {
    if (cost.cells == 0) continue;
    for (double* energy : {&cost.logic, &cost.clock, &cost.memory, &cost.glitches})
      *energy /= result.frames;
    result.total.add(result.blocks.emplace_back(cost));
  }
}

}  // namespace

PowerEstimate::PowerEstimate(const PowerSettings& settings, RunSettings run, OutputFiles& files)
    : settings_(settings),
      run_(std::move(run)),
      library_(settings.liberty_paths, settings.banned_cells),
      gates_{settings.gate_clocks, {settings.uses_macros, {}}, run_.threads},
      netlist_file_(files.add_if_named(settings.netlist_path)),
      saif_file_(files.add_if_named(std::exchange(run_.trace.saif_path, ""))) {
  const CellChoice suffices(library_);
  remarks_.warnings = library_.warnings();
  gates_.rams.macros = read_ram_macros(settings.ram_paths, remarks_.warnings);
}

NetlistFollower& PowerEstimate::synthesize(const Elaboration& design) {
  if (const FpgaFamily* const family = settings_.family) {
    fpga_ = std::async(run_.threads > 1 ? std::launch::async : std::launch::deferred,
                       [design, family] { return synthesize_fpga(design, *family); });
  }
  netlist_ = synthesize_gates(design, library_, gates_, remarks_);
  if (netlist_file_ != nullptr) write_verilog(netlist_, *netlist_file_);
  wires_ = library_.wire_load(netlist_.area());
  timing_.emplace(netlist_, wires_);
  meter_.emplace(netlist_, *timing_, settings_.glitches, run_.threads);
  return follower_.emplace(netlist_, *meter_);
}

PowerResult PowerEstimate::finish(const RunRecord& record, std::uint64_t frames,
                                  const std::string& engine, Remarks& remarks) {
  PowerResult result;
  result.mismatches = follower_->finish();
  const Activity& activity = meter_->finish();
  result.run_clocks = record.clocks;
  result.library = library_.name();
  result.volts = library_.volts();
  result.wire_load = wires_ != nullptr ? wires_->name : "";
  result.has_glitches = settings_.glitches;
  result.frames = std::max(1.0, static_cast<double>(frames));
  result.clocks = std::max(1.0, static_cast<double>(activity.steps) / 2);
  add_blocks(block_costs(netlist_, *timing_, library_.volts(), activity), record, result);
  result.macros = macro_uses(netlist_, activity);
  result.path_ns = timing_->path_ns;
  result.path_block = timing_->path_block;
  result.clock_mhz = settings_.clock_mhz;

  if (saif_file_ != nullptr) {
    write_saif(netlist_, activity,
               result.clock_mhz ? std::llround(1e6 / *result.clock_mhz) : run_.trace.period_ps,
               *saif_file_);
  }
  if (fpga_.valid()) result.fpga = fpga_.get();
  remark(result, engine, remarks);
  return result;
}

void PowerEstimate::remark(const PowerResult& result, const std::string& engine,
                           Remarks& remarks) const {
  remarks.add(remarks_);
  if (const std::optional<Mismatch>& first = result.mismatches.first) {
    remarks.failures.push_back(
        fmt::format("mismatch at clock {} in the netlist, {}: {} {}, netlist {}", first->clock,
                    first->signal, engine, first->expected, first->actual));
  }
  if (result.clock_mhz && !result.meets_clock()) {
    remarks.warnings.push_back(fmt::format(
        "--clock {:g}: the longest path, into {}, takes {:.2f} ns, which allows only {:.1f} MHz",
        *result.clock_mhz, result.path_block, result.path_ns, 1e3 / result.path_ns));
  }
  const bool has_window =
      run_.trace.first_clock > 0 || run_.trace.end_clock != TraceSettings().end_clock;
  if (saif_file_ != nullptr && has_window)
    remarks.notes.emplace_back("--trace-window does not apply to the netlist's SAIF file");
}

}  // namespace fftsim
