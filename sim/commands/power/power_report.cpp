#include "sim/commands/power/power_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/commands/power/fpga_report.h"
#include "sim/report/page/block_diagram.h"
#include "sim/report/run_json.h"

namespace fftsim {

namespace {

/// With at least three digits, since the libraries' figures differ by orders of magnitude.
std::string figure(double value) {
  if (std::abs(value) >= 100)
    return (value < 0 ? "-" : "") + grouped(std::llround(std::abs(value)));
  return fmt::format("{:.3g}", value);
}

std::string left_out(const PowerResult& result) {
  std::vector<std::string> items;
  if (!result.has_glitches) items.emplace_back("glitches (--glitches adds them)");
  if (result.wire_load.empty()) items.emplace_back("wires, of which the library says nothing");
  items.emplace_back("clock skew");
  const auto is_modelled = [](const MacroUse& use) { return use.macro.source == "model"; };
  return fmt::format("The estimate leaves out {}, and the load on the outputs. {}{}",
                     fmt::join(items, ", "), "Leakage is no part of the energy.",
                     std::any_of(result.macros.begin(), result.macros.end(), is_modelled)
                         ? " The RAM macros are a model, scaled to the library."
                         : "");
}

double share_of(const BlockCost& block, const PowerResult& result) {
  return block.energy() / std::max(1e-300, result.total.energy());
}

double msamples_per_second(const PowerResult& result) {
  return 1e3 * result.samples_per_clock / result.path_ns;
}

Row power_row(const PowerResult& result) {
  const double leakage = result.total.leakage_mw;
  if (!result.clock_mhz) {
    return {"power",
            fmt::format("{} mW for each 100 MHz, and {} mW of leakage; --clock gives the sum",
                        figure(result.mw_per_mhz() * 100), figure(leakage))};
  }
  return {"power", fmt::format("{} mW at {:g} MHz: dynamic {}, leakage {}",
                               figure(result.dynamic_mw() + leakage), *result.clock_mhz,
                               figure(result.dynamic_mw()), figure(leakage))};
}

Rows power_rows(const PowerResult& result) {
  const BlockCost& total = result.total;
  std::uint64_t macros = 0;
  for (const MacroUse& use : result.macros) macros += use.count;
  const std::string clocks = counted(result.run_clocks, "clock");
  Rows rows = {
      power_row(result),
      {"energy",
       fmt::format(
           "{} pJ a frame: logic {}, clock {}, memory {}{}", figure(total.energy()),
           figure(total.logic), figure(total.clock), figure(total.memory),
           result.has_glitches ? "; glitches are " + figure(total.glitches) + " of it" : "")},
      {"area",
       fmt::format("{} um2 in {}, with {} and {}", figure(total.area), counted(total.cells, "cell"),
                   counted(total.clock_gates, "clock gate"), counted(macros, "RAM macro"))},
      {"timing", fmt::format("{:.2f} ns into {}: {:.1f} MHz, {:.1f} Msamples/s{}", result.path_ns,
                             result.path_block, 1e3 / result.path_ns, msamples_per_second(result),
                             !result.clock_mhz      ? ""
                             : result.meets_clock() ? "; it meets the clock"
                                                    : "; it misses the clock")},
      {"library",
       fmt::format("those four are for the cells of {} at {:g} V{}", result.library, result.volts,
                   result.wire_load.empty() ? "" : ", with its wire load " + result.wire_load)},
      {"netlist",
       result.mismatches.count == 0
           ? "its outputs equal the checked ones on all " + clocks
           : fmt::format("it differs on {} of {}", grouped(result.mismatches.count), clocks)}};
  for (const Row& row : result.fpga ? fpga_rows(*result.fpga) : Rows()) rows.push_back(row);
  return rows;
}

/// All of them in their order; or, if there are more than `most`, the busiest.
std::vector<BlockCost> shown_blocks(const PowerResult& result, std::size_t most) {
  std::vector<BlockCost> blocks = result.blocks;
  if (blocks.size() <= most) return blocks;
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const BlockCost& a, const BlockCost& b) { return a.energy() > b.energy(); });
  blocks.resize(most);
  return blocks;
}

Rows cost_rows(const PowerResult& result, std::size_t most) {
  Rows rows = {{"block", "cells", "um2", "pJ/frame", "share", "logic", "clock", "memory"}};
  for (const BlockCost& block : shown_blocks(result, most)) {
    rows.push_back({block.name, grouped(block.cells), figure(block.area), figure(block.energy()),
                    fmt::format("{:.1f}%", 100 * share_of(block, result)), figure(block.logic),
                    figure(block.clock), figure(block.memory)});
  }
  if (result.blocks.size() > most)
    rows.push_back({fmt::format("and {} more", result.blocks.size() - most)});
  return rows;
}

/// A row for the memories of a block that are alike.
Rows macro_rows(const PowerResult& result) {
  std::map<std::array<std::string, 3>, MacroUse> sums;
  for (const MacroUse& use : result.macros) {
    const std::string shape = fmt::format("{} x {}", use.memory.words, use.memory.bits);
    const std::string kind = use.macro.source == "model"
                                 ? fmt::format("model, {} x {}", use.macro.words, use.macro.bits)
                                 : use.macro.name;
    const auto [sum, is_new] = sums.insert({{use.block, shape, kind}, use});
    if (is_new) continue;
    sum->second.count += use.count;
    sum->second.reads += use.reads;
    sum->second.writes += use.writes;
  }
  Rows rows = {{"RAMs of", "words x bits", "macro", "count", "um2", "pJ/frame"}};
  for (const auto& [key, sum] : sums) {
    rows.push_back({key[0], key[1], key[2], grouped(sum.count), figure(sum.area()),
                    figure(sum.energy() / result.frames)});
  }
  return rows;
}

Json kinds_of(const BlockCost& cost) {
  return {{"logic", cost.logic}, {"clock", cost.clock}, {"memory", cost.memory}};
}

Json macro_json(const MacroUse& use, const PowerResult& result) {
  return {{"memory", use.memory.name},
          {"block", use.block},
          {"words", use.memory.words},
          {"bits", use.memory.bits},
          {"macro", use.macro.name},
          {"source", use.macro.source},
          {"count", use.count},
          {"um2", number(use.area())},
          {"reads", use.reads},
          {"writes", use.writes},
          {"read_pj", use.macro.read_pj},
          {"write_pj", use.macro.write_pj},
          {"pj_per_frame", use.energy() / result.frames}};
}

}  // namespace

void add_power(const PowerResult& result, Json& json) {
  const BlockCost& total = result.total;
  json["mismatches"]["netlist"] = result.mismatches.count;
  if (json["mismatches"]["first"].is_null() && result.mismatches.first)
    json["mismatches"]["first"] = mismatch_json(*result.mismatches.first);
  json["library"] = {
      {"name", result.library}, {"volts", result.volts}, {"wire_load", or_null(result.wire_load)}};
  json["area"] = {{"cells", total.cells},
                  {"um2", number(total.area)},
                  {"clock_gates", total.clock_gates},
                  {"macros", Json::array()}};
  for (const MacroUse& use : result.macros)
    json["area"]["macros"].push_back(macro_json(use, result));
  json["fpga"] = result.fpga ? fpga_json(*result.fpga) : Json();
  json["energy"] = {{"pj_per_frame", total.energy()},
                    {"glitch_pj_per_frame", result.has_glitches ? Json(total.glitches) : Json()},
                    {"kinds", kinds_of(total)},
                    {"left_out", left_out(result)}};
  for (const BlockCost& block : result.blocks) {
    json["area"]["blocks"][block.name] = number(block.area);
    json["energy"]["blocks"][block.name] = block.energy();
    json["energy"]["block_kinds"][block.name] = kinds_of(block);
  }
  json["timing"] = {{"path_ns", result.path_ns},
                    {"path_block", result.path_block},
                    {"msamples_per_second", number(msamples_per_second(result))},
                    {"meets_clock", result.clock_mhz ? Json(result.meets_clock()) : Json()}};
  json["power"] = nullptr;
  if (!result.clock_mhz) return;
  json["power"] = {{"clock_mhz", number(*result.clock_mhz)},
                   {"dynamic_mw", result.dynamic_mw()},
                   {"leakage_mw", total.leakage_mw},
                   {"total_mw", result.dynamic_mw() + total.leakage_mw}};
}

void add_power(const PowerResult& result, Page& page) {
  page.lead_with([&](Page& top) {
    top.facts(power_rows(result));
    top.section("Area and energy", left_out(result));
    DiagramBand band{"Energy of a frame, and area"};
    for (const BlockCost& block : shown_blocks(result, 60)) {
      const double share = share_of(block, result);
      band.blocks.push_back({block.name,
                             {fmt::format("{} pJ, {:.1f}%", figure(block.energy()), 100 * share),
                              figure(block.area) + " \u00b5m\u00b2"},
                             share});
    }
    top.drawing(block_diagram({band}));
    top.table(cost_rows(result, 1000));
    if (!result.macros.empty()) top.table(macro_rows(result));
    top.section("The run");
  });
}

std::string power_summary(const std::string& title, Rows verdict, const PowerResult& result) {
  for (const Row& row : power_rows(result)) verdict.push_back(row);
  return fmt::format("{}\n\n{}\n{}\n{}{}\n", title, format_table(verdict, "ll"),
                     format_table(cost_rows(result, 60), "lrrrrrrr"),
                     result.macros.empty() ? "" : format_table(macro_rows(result), "lllrrr") + "\n",
                     left_out(result));
}

}  // namespace fftsim
