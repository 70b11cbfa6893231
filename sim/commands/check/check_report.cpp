
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/commands/check/check.h"
#include "sim/report/page/block_diagram.h"
#include "sim/report/page/plots.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

Rows measured_rows(const CheckResult& result) {
  if (result.times.first_out.count == 0) return {};
  Rows rows = {{"input", fmt::format("{} ({})", result.input.source, result.input.read_as)},
               latency_row(result.times)};
  if (result.needs_push) rows.push_back({"", "the last frame comes out only behind further input"});
  if (!result.toggles) return rows;
  rows.push_back(toggles_row(*result.toggles, result.clocks));
  add_hot_spot_rows(*result.toggles, result.clocks, rows, !result.is_waveform);
  return rows;
}

double toggle_share(const Toggles::Column& column, const CheckResult& result) {
  return static_cast<double>(column.total) /
         std::max(1.0, static_cast<double>(result.toggles->total));
}

/// The busiest instances, at most so many.
std::vector<Toggles::Column> busiest(const CheckResult& result, std::size_t most) {
  if (!result.toggles || result.assessment.frames == 0) return {};
  std::vector<Toggles::Column> columns = result.toggles->columns;
  std::stable_sort(columns.begin(), columns.end(),
                   [](const auto& a, const auto& b) { return a.total > b.total; });
  columns.resize(std::min(most, columns.size()));
  return columns;
}

std::map<std::string, std::size_t> register_bits(const CheckResult& result) {
  std::map<std::string, std::size_t> bits;
  for (const BlockResult& block : result.blocks) {
    if (result.toggles) bits[block.name] = block.register_bits;
  }
  return bits;
}

Rows instance_rows(const CheckResult& result, std::size_t most) {
  const std::map<std::string, std::size_t> bits = register_bits(result);
  Rows rows = {{"instance", "bits", "toggles/frame", "share"}};
  for (const Toggles::Column& column : busiest(result, most)) {
    rows.push_back({column.name, grouped(bits.at(column.name)),
                    amount(column.per_frame_or_mean(result.assessment.frames)),
                    fmt::format("{:.1f}%", 100 * toggle_share(column, result))});
  }
  if (rows.size() == 1) return {};
  if (bits.size() > most) rows.push_back({fmt::format("and {} more", bits.size() - most)});
  return rows;
}

}  // namespace

std::string check_title(const Description& description, const PortWidths& ports) {
  const bool is_uneven = description.out_lanes != description.lanes;
  return fmt::format("{}: {} points, {}{}, {} bits in, {} bits out", description.top,
                     description.size, counted(description.lanes, "lane"),
                     is_uneven ? fmt::format(" in and {} out", description.out_lanes) : "",
                     ports.input_bits, ports.output_bits);
}

Json check_config(const Description& description, const PortWidths& ports) {
  return {{"top", description.top},         {"size", description.size},
          {"lanes", description.lanes},     {"out_lanes", description.out_lanes},
          {"input_bits", ports.input_bits}, {"output_bits", ports.output_bits}};
}

Json check_json(const CheckResult& result) {
  Json json = result.json();
  json["input"] = input_json(result.input);
  json["clocks"] = result.clocks;
  json["latency"] = result.times.first_out.count > 0 ? latency_json(result.times) : Json();
  json["needs_push"] = result.needs_push;
  json["toggles"] = toggles_json(result.toggles, result.clocks, result.assessment.frames);
  json["register_bits"] = register_bits(result);
  return json;
}

std::string check_summary(const std::string& title, const CheckResult& result) {
  Rows rows = result.rows();
  for (const Row& row : measured_rows(result)) rows.push_back(row);
  const Rows instances = instance_rows(result, 24);
  return fmt::format("{}\n\n{}{}{}", title, format_table(rows, "ll"), instances.empty() ? "" : "\n",
                     format_table(instances, "lrrr"));
}

Page check_page(const std::string& title, const CheckResult& result) {
  Page page = result.page(title, measured_rows(result), result.input.sample_rate);
  const Rows instances = instance_rows(result, 1000);
  if (instances.empty()) return page;
  add_toggle_course(page, *result.toggles, result.toggle_course.value());
  const std::map<std::string, std::size_t> bits = register_bits(result);
  DiagramBand band{"The busiest"};
  for (const Toggles::Column& column : busiest(result, 20)) {
    const double share = toggle_share(column, result);
    band.blocks.push_back(
        {column.name,
         {counted(bits.at(column.name), "bit"), fmt::format("{:.1f}% of the toggles", 100 * share)},
         share});
  }
  page.section("Instances");
  page.drawing(block_diagram({band}));
  page.table(instances);
  return page;
}

}  // namespace fftsim
