#include "sim/commands/sweep/cost.h"

#include <algorithm>

#include "sim/commands/power/power_options.h"

namespace fftsim {
namespace {

const std::vector<Cost>& all_costs() {
  static const std::vector<Cost> all = {
      {"toggles",
       Cost::kRun,
       "toggles",
       {"toggles_per_frame", {"/toggles/per_frame"}},
       "toggles_per_sample"},
      {"bits",
       Cost::kRun,
       "bits",
       {"bits", {"/storage/register_bits", "/storage/memory_bits", "/storage/rom_bits"}}},
      {"multiplications",
       Cost::kRun,
       "multiplications",
       {"real_multiplications", {"/operations/real_multiplications"}},
       "multiplications_per_sample"},
      {"energy", Cost::kPower, "pJ", {"pj_per_frame", {"/energy/pj_per_frame"}}, "pj_per_sample"},
      {"area", Cost::kPower, "um2", {"area_um2", {"/area/um2"}}},
      {"dsp", Cost::kFpga, "DSPs", {"dsp", {"/fpga/dsp"}}},
      {"lut", Cost::kFpga, "LUTs", {"lut", {"/fpga/lut"}}}};
  return all;
}

std::optional<double> number_at(const Json& report, const std::string& place) {
  const Json::json_pointer pointer(place);
  if (!report.contains(pointer) || !report[pointer].is_number()) return std::nullopt;
  return report[pointer].get<double>();
}

}  // namespace

std::optional<double> ReportFigure::of(const Json& report) const {
  double sum = 0;
  for (const std::string& place : places) {
    const std::optional<double> part = number_at(report, place);
    if (!part) return std::nullopt;
    sum += *part;
  }
  const std::optional<double> whole = divisor.empty() ? 1 : number_at(report, divisor);
  return whole ? std::optional(sum / *whole) : std::nullopt;
}

const Cost& cost_named(const std::string& name) {
  return *std::find_if(all_costs().begin(), all_costs().end(),
                       [&](const Cost& cost) { return cost.name == name; });
}

OptionSpec cost_option(const std::string& fallback) {
  return {"cost", "KIND",
          "toggles; bits of registers, RAM and ROM; multiplications; or by synthesis energy, area, "
          "dsp or lut (default: " +
              fallback + ")"};
}

OptionGroup cost_synthesis_options() {
  OptionGroup group = synthesis_options();
  group.options = without(group.options, {"netlist", "no-fpga"});
  return group;
}

const Cost& read_cost(const Options& options, const std::string& fallback) {
  if (!options.given("cost")) return cost_named(fallback);
  Choices<const Cost*> choices;
  for (const Cost& cost : all_costs()) choices.emplace_back(cost.name, &cost);
  return *options.choice("cost", choices);
}

}  // namespace fftsim
