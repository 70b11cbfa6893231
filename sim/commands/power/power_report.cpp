#include "sim/commands/power/power_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/report/page/block_diagram.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

constexpr const char* kLeftOut =
    "The estimate leaves out glitches, wires, leakage and the load on the outputs. RAMs are built "
    "from flip-flops.";

double share_of(const BlockCost& block, const PowerResult& result) {
  return block.energy() / std::max(1e-300, result.total.energy());
}

Rows power_rows(const PowerResult& result) {
  const BlockCost& total = result.total;
  const std::string clocks = counted(result.run.clocks, "clock");
  Rows rows = {
      {"netlist",
       result.mismatches.count == 0
           ? "its outputs equal the checked ones on all " + clocks
           : fmt::format("it differs on {} of {}", grouped(result.mismatches.count), clocks)},
      {"area",
       fmt::format("{} um2 in {} of {}, with {}", amount(total.area), counted(total.cells, "cell"),
                   result.library, counted(result.clock_gates, "clock gate"))},
      {"timing", fmt::format("{:.2f} ns into {}: {:.1f} MHz, {:.1f} Msamples/s", result.path_ns,
                             result.path_block, 1e3 / result.path_ns, result.msamples_per_second)},
      {"energy",
       fmt::format("{} pJ a frame at {:g} V: logic {}, clock {}, memory {}", amount(total.energy()),
                   result.volts, amount(total.logic), amount(total.clock), amount(total.memory))}};
  if (const std::optional<FpgaUse>& fpga = result.fpga) {
    rows.push_back({"FPGA", fmt::format("{}, {}, {}, {}", counted(fpga->lut, "LUT"),
                                        counted(fpga->ff, "flip-flop"), counted(fpga->dsp, "DSP"),
                                        counted(fpga->ram, "RAM"))});
  }
  return rows;
}

Rows cost_rows(const PowerResult& result) {
  Rows rows = {{"block", "cells", "um2", "pJ/frame", "share", "logic", "clock", "memory"}};
  for (const BlockCost& block : result.blocks) {
    rows.push_back({block.name, grouped(block.cells), amount(block.area), amount(block.energy()),
                    fmt::format("{:.1f}%", 100 * share_of(block, result)), amount(block.logic),
                    amount(block.clock), amount(block.memory)});
  }
  return rows;
}

Json kinds_of(const BlockCost& cost) {
  return {{"logic", cost.logic}, {"clock", cost.clock}, {"memory", cost.memory}};
}

}  // namespace

void add_power(const PowerResult& result, Json& json) {
  json["mismatches"]["netlist"] = result.mismatches.count;
  if (json["mismatches"]["first"].is_null() && result.mismatches.first)
    json["mismatches"]["first"] = mismatch_json(*result.mismatches.first);
  json["library"] = {{"name", result.library}, {"volts", result.volts}};
  json["area"] = {{"cells", result.total.cells},
                  {"um2", number(result.total.area)},
                  {"clock_gates", result.clock_gates}};
  json["fpga"] = nullptr;
  if (const std::optional<FpgaUse>& fpga = result.fpga) {
    json["fpga"] = {{"lut", fpga->lut},
                    {"ff", fpga->ff},
                    {"dsp", fpga->dsp},
                    {"ram", fpga->ram},
                    {"cells", fpga->cells}};
  }
  json["energy"] = {{"pj_per_frame", result.total.energy()},
                    {"kinds", kinds_of(result.total)},
                    {"left_out", kLeftOut}};
  for (const BlockCost& block : result.blocks) {
    json["area"]["blocks"][block.name] = number(block.area);
    json["energy"]["blocks"][block.name] = block.energy();
    json["energy"]["block_kinds"][block.name] = kinds_of(block);
  }
  json["timing"] = {{"path_ns", result.path_ns},
                    {"path_block", result.path_block},
                    {"msamples_per_second", number(result.msamples_per_second)}};
}

void add_power(const PowerResult& result, Page& page) {
  page.section("Area and energy", kLeftOut);
  page.facts(power_rows(result));
  DiagramBand band{"Energy of a frame, and area"};
  for (const BlockCost& block : result.blocks) {
    const double share = share_of(block, result);
    band.blocks.push_back({block.name,
                           {fmt::format("{} pJ, {:.1f}%", amount(block.energy()), 100 * share),
                            amount(block.area) + " \u00b5m\u00b2"},
                           share});
  }
  page.drawing(block_diagram({band}));
  page.table(cost_rows(result));
}

std::string power_summary(const std::string& title, const PowerResult& result) {
  Rows rows = verdict_rows(result.run);
  for (const Row& row : power_rows(result)) rows.push_back(row);
  return fmt::format("{}\n\n{}\n{}\n{}\n", title, format_table(rows, "ll"),
                     format_table(cost_rows(result), "lrrrrrrr"), kLeftOut);
}

}  // namespace fftsim
