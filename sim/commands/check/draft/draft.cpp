#include "sim/commands/check/draft/draft.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "sim/commands/check/draft/port_names.h"

namespace fftsim {
namespace {

constexpr std::int64_t kLargestSize = 65536;

std::optional<std::int64_t> size_by_parameter(const std::string& name, std::int64_t value) {
  const NameWords words(name);
  const bool is_logarithm = words.has({"log", " lg"});
  if (words.has({"width", "wdth", "bits", "data", "word", "twid", "mem", "fifo"}) &&
      !words.has({" lgwidth "}))
    return std::nullopt;
  if (is_logarithm) return value >= 1 && value <= 16 ? std::optional(1 << value) : std::nullopt;
  const bool is_size = words.starts_with_any({" n ", " np ", " npt", " len"})
                           ? name.size() <= 6
                           : words.has({"size", "point", "nfft", "fft n ", "fft len", "fftlen"});
  return is_size && value >= 2 && value <= kLargestSize ? std::optional(value) : std::nullopt;
}

/// A port that is a memory's is a stream's just as well, so the set of them decides.
void tidy_roles(Description& description) {
  auto& ports = description.ports;
  if (!description.has("in_valid") && description.has("in_address") && description.has("enable")) {
    ports["in_valid"] = ports.at("enable");
    ports.erase("enable");
  }
  if (description.has("in_address") && description.has("done") && !description.has("out_address") &&
      !description.has("out_valid"))
    ports["out_address"] = ports.at("in_address");
  if (description.has("out_valid") && !description.has("out_address") && !description.has("start"))
    ports.erase("done");
  if (description.has("done") || description.has("out_first")) ports.erase("out_start");
  if (description.has("done")) ports.erase("out_first");
  if (description.has("in_ready")) ports.erase("in_busy");
  for (const auto& [role, needed] :
       {std::pair("out_address", "done"), std::pair("in_address", "in_valid")}) {
    if (!description.has(role) || description.has(needed)) continue;
    description.ties.push_back({ports.at(role), 0});
    ports.erase(role);
  }
  description.in_start_lead = description.has("in_valid") ? 0 : 1;
  description.out_start_lead = description.has("out_valid") ? 0 : 1;
}

}  // namespace

Draft::Draft(const std::vector<std::string>& files, const std::string& top,
             std::optional<std::size_t> size) {
  for (const std::string& file : files) {
    if (is_vhdl_file(file) != is_vhdl_file(files[0]) ||
        (is_waveform_file(file) && files.size() > 1))
      throw InputError(file + ": name either Verilog files, or VHDL files, or one waveform");
  }
  base_.top = top;
  if (is_waveform_file(files[0])) {
    top_ = outline_waveform(base_.waveform = files[0], top);
  } else {
    if (!top.empty() && !is_verilog_name(top)) throw InputError("--top: give the name of a module");
    base_.sources = files;
    top_ = outline_design(base_);
  }
  base_.top = top_.name;
  layouts_ = plausible_layouts(top_.ports);
  if (layouts_.empty()) layouts_.emplace_back();

  const auto suggests = [&](const std::string& role) {
    return std::any_of(top_.ports.begin(), top_.ports.end(), [&](const TopModule::Port& port) {
      return plausible_roles(port)[0] == role;
    });
  };
  const bool is_memory = suggests("in_address") || suggests("out_address");
  bool is_axi = false;
  for (const TopModule::Port& port : top_.ports) {
    is_axi = is_axi || NameWords(port.name).has({"tdata", " axi"});
    const auto names_it = [&](const auto& role) {
      return std::count(role.second.names.begin(), role.second.names.end(), port.name) != 0;
    };
    if (std::any_of(layouts_[0].ports.begin(), layouts_[0].ports.end(), names_it)) continue;
    std::vector<std::string> roles = plausible_roles(port);
    if (carries_data(roles[0])) roles = {port.is_input ? "=0" : ""};
    // Without a valid to answer, a plain "ready" is more likely about the result.
    if (roles[0] == "in_ready" && !suggests("in_valid"))
      std::rotate(roles.begin(), roles.begin() + 1, roles.end());
    if (is_memory)
      std::stable_partition(roles.begin(), roles.end(), [](const std::string& role) {
        return role == "start" || role == "done";
      });
    controls_.emplace_back(port.name, roles);
  }
  // Where two ports claim a role, the one that is surer of it gets it, or else the shorter name.
  std::stable_sort(controls_.begin(), controls_.end(), [](const auto& a, const auto& b) {
    return std::pair(a.second.size(), a.first.size()) < std::pair(b.second.size(), b.first.size());
  });
  base_.re_high = !is_axi;
  base_.size = size.value_or(0);
  if (!size) guess_size();
}

void Draft::guess_size() {
  const auto lanes = static_cast<std::size_t>(std::max(layouts_[0].lanes, layouts_[0].out_lanes));
  const auto suggest = [&](std::int64_t size, const std::string& reason) {
    if (base_.size != 0 || size < 2 || size > kLargestSize || size % lanes != 0) return;
    base_.size = size;
    reason_for_size_ = reason;
  };
  for (const TopModule::Port& port : top_.ports) {
    if (plausible_roles(port)[0] == "in_address" && port.width <= 16)
      suggest(static_cast<std::int64_t>(layouts_[0].lanes) << port.width,
              "from the width of " + port.name);
  }
  for (const auto& [name, value] : top_.parameters)
    suggest(size_by_parameter(name, value).value_or(0), "from the parameter " + name);
  const std::size_t digits = top_.name.find_first_of("123456789");
  const std::int64_t number =
      digits == std::string::npos ? 0 : std::strtoll(&top_.name[digits], nullptr, 10);
  if (number >= 4 && (number & (number - 1)) == 0) suggest(number, "from the top's name");
  if (lanes > 1 && layouts_[0].ports.begin()->second.names.size() >= 4)
    suggest(static_cast<std::int64_t>(lanes), "a guess, from the lanes");
  suggest(64, "a guess");
  suggest(static_cast<std::int64_t>(lanes), "a guess");
}

void Draft::assign(const std::string& port, const std::vector<std::string>& roles,
                   std::size_t first, Description& description) const {
  const PortNames names = {{port}, top_.name + ": " + port};
  for (std::size_t i = first; i < roles.size(); ++i) {
    const std::string& role = roles[i];
    if (role.empty()) return;
    if (role[0] == '=') {
      if (description.waveform.empty()) description.ties.push_back({names, role == "=1" ? 1 : 0});
      return;
    }
    if (description.has(role) || (starts_with(role, "reset") && description.has_reset())) continue;
    description.ports[role] = names;
    return;
  }
}

Description Draft::reading(const Choice& choice) const {
  Description description = base_;
  const DataLayout& layout = layouts_[choice.back()];
  description.ports = layout.ports;
  for (auto& [role, names] : description.ports) names.place = top_.name + ": " + role;
  description.lanes = layout.lanes;
  description.out_lanes = layout.out_lanes;
  if (layout.input_bits > 0) description.input_bits = layout.input_bits;
  if (layout.output_bits > 0) description.output_bits = layout.output_bits;
  for (std::size_t i = 0; i < controls_.size(); ++i)
    assign(controls_[i].first, controls_[i].second, choice[i], description);
  tidy_roles(description);
  return description;
}

// The likeliest, then those that differ from it in one choice, and then in two.
std::vector<Description> Draft::readings() const {
  constexpr std::size_t kMostReadings = 24;
  std::vector<std::pair<std::size_t, std::size_t>> changes;
  for (std::size_t option = 1; option < 8; ++option) {
    if (option < layouts_.size()) changes.emplace_back(controls_.size(), option);
    for (std::size_t i = 0; i < controls_.size(); ++i) {
      if (option < controls_[i].second.size()) changes.emplace_back(i, option);
    }
  }
  std::vector<Choice> choices = {Choice(controls_.size() + 1)};
  for (const auto& [axis, option] : changes) choices.emplace_back(choices[0])[axis] = option;
  for (std::size_t second = 1; second < changes.size() && choices.size() < kMostReadings;
       ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (changes[first].first != changes[second].first)
        choices.emplace_back(choices[1 + first])[changes[second].first] = changes[second].second;
    }
  }
  choices.resize(std::min(choices.size(), kMostReadings));
  std::vector<Description> all;
  all.reserve(choices.size());
  for (const Choice& choice : choices) all.push_back(reading(choice));
  return all;
}

}  // namespace fftsim
