#include "sim/commands/sweep/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>

#include "sim/base/text.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/sweep/input_files.h"
#include "sim/cores/core.h"
#include "sim/io/sample_file.h"

namespace fftsim {
namespace {

[[noreturn]] void refuse_size() {
  throw std::invalid_argument("a sweep can have " + grouped(SweepPlan::kMostPoints) +
                              " points at most, and this has more");
}

/// `item` itself, unless it is a range of numbers.
std::vector<std::string> expand(const std::string& item) {
  const std::size_t dots = item.find("..");
  const std::optional<double> first = parse_real(item.substr(0, dots));
  if (dots == std::string::npos || !first) return {item};
  const std::vector<std::string> rest = split(item.substr(dots + 2), ':');
  const bool multiplies = rest.size() == 2 && starts_with(rest[1], "x");
  const double last = parse_real(rest[0]).value_or(NAN);
  const double step =
      rest.size() == 1 ? 1 : parse_real(rest[1].substr(multiplies ? 1 : 0)).value_or(0);
  if (rest.size() > 2 || !(last >= *first) || (multiplies ? step <= 1 || *first <= 0 : step <= 0)) {
    throw std::invalid_argument(in_quotes(item) +
                                " is not a rising range, such as 10..18, 10..18:2 or 16..256:x2");
  }
  if (rest.size() == 1 && (*first != std::floor(*first) || last != std::floor(last)))
    throw std::invalid_argument(in_quotes(item) + " needs a step, as in 0.1..0.5:0.2");
  const double steps =
      multiplies ? std::log(last / *first) / std::log(step) : (last - *first) / step;
  if (steps >= SweepPlan::kMostPoints) refuse_size();
  std::vector<std::string> values;
  for (int i = 0; i <= steps + 1e-9; ++i)
    values.push_back(
        fmt::format("{:.14g}", multiplies ? *first * std::pow(step, i) : *first + i * step));
  return values;
}

bool is_for_other_cores(const std::string& option, const std::string& core) {
  static const std::vector<OptionSpec> of_any = options_of_any_core();
  return has_option(of_any, option) && !has_option(find_core(core).options, option);
}

}  // namespace

void SweepPlan::add_axis(const std::string& text, const std::vector<OptionSpec>& specs,
                         const std::filesystem::path& folder) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw std::invalid_argument(in_quotes(text) +
                                " is not OPTION=VALUES, such as data-bits=10..18");
  Axis axis{replaced(std::string(trimmed(std::string_view(text).substr(0, equals))), "_", "-"), {}};
  std::vector<std::string> names;
  names.reserve(specs.size());
  for (const OptionSpec& spec : specs) names.push_back(spec.name);
  const std::size_t index = std::find(names.begin(), names.end(), axis.option) - names.begin();
  if (index == names.size())
    throw std::invalid_argument(in_quotes(axis.option) + " is no option to vary; " +
                                suggestion(axis.option, names));
  if (!values_of(axis.option).empty()) throw std::invalid_argument(axis.option + " is given twice");

  const std::string list = text.substr(equals + 1);
  const bool has_semicolons = list.find(';') != std::string::npos;
  std::set<std::string> seen;
  for (const std::string& item : split(list, has_semicolons ? ';' : ',')) {
    if (trimmed(item).empty()) continue;
    for (const std::string& value : expand(std::string(trimmed(item)))) {
      if (specs[index].is_flag() && value != "true" && value != "false")
        throw std::invalid_argument(axis.option + " is a flag, whose values are false and true");
      if (seen.insert(value).second) axis.values.push_back(specs[index].anchored(folder, value));
    }
    if (axis.values.size() * points() > kMostPoints) refuse_size();
  }
  if (axis.values.empty()) throw std::invalid_argument(axis.option + " has no values");
  axes.push_back(axis);
}

void SweepPlan::add_files(const OptionSpec& spec) {
  for (const std::string& value : values_of(spec.name)) {
    if (!spec.is_path(value)) continue;
    const std::size_t start = spec.path_start(value);
    const std::string path = value.substr(start);
    for (const std::string& part : split_parts(path)) {
      if (part == "-" || (std::filesystem::exists(part) && !std::filesystem::is_regular_file(part)))
        throw std::invalid_argument("each point reads it again, so it must be a regular file");
    }
    // The points report a file that is missing.
    if (const std::string stamp = input_stamp(path); !stamp.empty()) {
      stamps[path] = stamp;
      digests[value] = value.substr(0, start) + input_digest(path);
    }
  }
}

std::vector<std::string> SweepPlan::values_of(const std::string& option) const {
  for (const Axis& axis : axes) {
    if (axis.option == option) return axis.values;
  }
  return fixed.count(option) != 0 ? fixed.at(option) : std::vector<std::string>();
}

std::size_t SweepPlan::points() const {
  std::size_t count = 1;
  for (const Axis& axis : axes) count *= axis.values.size();
  return count;
}

std::vector<std::size_t> SweepPlan::places_at(std::size_t point) const {
  std::vector<std::size_t> places(axes.size());
  for (std::size_t i = axes.size(); i-- > 0; point /= axes[i].values.size())
    places[i] = point % axes[i].values.size();
  return places;
}

std::vector<std::size_t> SweepPlan::distinct_points() const {
  std::vector<std::size_t> distinct;
  for (std::size_t point = 0; point < points(); ++point) {
    const std::vector<std::size_t> places = places_at(point);
    const std::vector<std::string> values = values_at(point);
    bool repeats = false;
    for (std::size_t i = 0; i < axes.size(); ++i)
      repeats = repeats || (values[i].empty() && places[i] > 0);
    if (!repeats) distinct.push_back(point);
  }
  return distinct;
}

std::string SweepPlan::core_at(std::size_t point) const {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (axes[i].option == "core") return axes[i].values[places_at(point)[i]];
  }
  return core;
}

std::vector<std::string> SweepPlan::values_at(std::size_t point) const {
  const std::vector<std::size_t> places = places_at(point);
  std::vector<std::string> values(axes.size());
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (!core.empty() || !is_for_other_cores(axes[i].option, core_at(point)))
      values[i] = axes[i].values[places[i]];
  }
  return values;
}

std::vector<std::string> SweepPlan::options_at(
    std::size_t point, const std::function<bool(const std::string&)>& is_wanted) const {
  std::vector<std::string> arguments;
  const auto add = [&](const std::string& option, const std::string& value) {
    if (is_wanted(option)) arguments.push_back(fmt::format("--{}={}", option, value));
  };
  for (const auto& [option, values] : fixed) {
    for (const std::string& value : values) add(option, value);
  }
  const std::vector<std::string> values = values_at(point);
  for (std::size_t i = 0; i < axes.size(); ++i) add(axes[i].option, values[i]);
  return arguments;
}

std::vector<std::string> SweepPlan::arguments_at(std::size_t point) const {
  const std::string name = core_at(point);
  std::vector<std::string> arguments = options_at(point, [&](const std::string& option) {
    return option != "core" && option != "family" && !is_for_other_cores(option, name);
  });
  arguments.insert(arguments.begin(), {command, name});
  return arguments;
}

std::vector<std::string> SweepPlan::fpga_arguments_at(std::size_t point) const {
  const Core& its_core = find_core(core_at(point));
  std::vector<std::string> arguments = options_at(point, [&](const std::string& option) {
    return option == "family" || has_option(its_core.options, option);
  });
  arguments.insert(arguments.begin(), {"fpga", its_core.name});
  return arguments;
}

Json SweepPlan::to_json() const {
  Json varied = Json::object();
  for (const Axis& axis : axes) varied[axis.option] = axis.values;
  return {{"command", command}, {"core", core},           {"options", fixed},
          {"vary", varied},     {"directory", directory}, {"digests", digests},
          {"stamps", stamps},   {"fpga", maps_to_fpga}};
}

SweepPlan SweepPlan::from_json(const Json& json) {
  SweepPlan plan;
  json.at("command").get_to(plan.command);
  json.at("core").get_to(plan.core);
  json.at("options").get_to(plan.fixed);
  for (const auto& [option, values] : json.at("vary").items())
    plan.axes.push_back({option, values});
  json.at("directory").get_to(plan.directory);
  json.at("digests").get_to(plan.digests);
  json.value("stamps", Json::object()).get_to(plan.stamps);
  plan.maps_to_fpga = json.value("fpga", false);
  return plan;
}

std::string SweepPlan::difference_from(const SweepPlan& earlier) const {
  if (core != earlier.core) return "the core";
  if (command != earlier.command) return "--power";
  if (maps_to_fpga != earlier.maps_to_fpga) return "whether --cost is an FPGA's";
  const auto by_content = [](const SweepPlan& plan, const std::string& option) {
    std::vector<std::string> values = plan.values_of(option);
    for (std::string& value : values)
      value = plan.digests.count(value) != 0 ? plan.digests.at(value) : value;
    return values;
  };
  std::set<std::string> options;
  std::vector<std::vector<std::string>> varied;
  for (const SweepPlan* plan : {this, &earlier}) {
    for (const auto& [option, values] : plan->fixed) options.insert(option);
    varied.emplace_back();
    for (const Axis& axis : plan->axes) options.insert(varied.back().emplace_back(axis.option));
  }
  for (const std::string& option : options) {
    if (by_content(*this, option) == by_content(earlier, option)) continue;
    return (values_of(option) == earlier.values_of(option) ? "a file of --" : "--") + option;
  }
  return varied[0] == varied[1] ? "" : "which options vary, or in their order";
}

std::string SweepPlan::changed_file(std::size_t point) const {
  for (const std::string& argument : arguments_at(point)) {
    const std::string value = argument.substr(argument.find('=') + 1);
    // A path is the whole value, or what follows its tag.
    std::string path = stamps.count(value) != 0 ? value : value.substr(value.find(':') + 1);
    if (stamps.count(path) != 0 &&
        input_stamp(std::filesystem::path(directory) / path) != stamps.at(path))
      return path;
  }
  return "";
}

}  // namespace fftsim
