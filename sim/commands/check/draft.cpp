#include "sim/commands/check/draft.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/harness/user/user_core.h"
#include "sim/harness/user/user_sources.h"

namespace fftsim {
namespace {

/// The words of a name, between blanks: " din re " for "DinRe_0".
std::string words_in(const std::string& name) {
  std::string words = " ";
  unsigned char before = '_';
  for (const unsigned char c : name) {
    if (std::isalpha(c) == 0 || (std::isupper(c) != 0 && std::islower(before) != 0)) words += ' ';
    if (std::isalpha(c) != 0) words += static_cast<char>(std::tolower(c));
    before = c;
  }
  return words + " ";
}

/// A port's role by its name; or none. A pattern between blanks must be a whole word.
std::string guess_role(const std::string& name, const FftsimVariable& port) {
  const std::string words = words_in(name);
  const auto has = [&](std::initializer_list<const char*> patterns) {
    return std::any_of(patterns.begin(), patterns.end(), [&](const char* pattern) {
      return words.find(pattern) != std::string::npos;
    });
  };
  const std::string side = port.is_input ? "in_" : "out_";
  if (has({"cfg", "config", "status", "event", "user", "keep", "index", "addr"})) return "";
  if (port.width > 1) {
    if (has({" re ", "real", " r ", "inr ", "outr ", "xr ", "yr ", " dr "})) return side + "re";
    if (has({" im ", "imag", " q ", "ini ", "outi ", "xi ", "yi "})) return side + "im";
    return port.width >= 8 ? side + "data" : "";
  }
  if (has({"ready", "rdy", " rfd "})) return port.is_input ? "out_ready" : "in_ready";
  if (!port.is_input) {
    if (has({"valid", "vld", " en ", " dv "})) return "out_valid";
    return has({"sync", "first", " sop ", " sof "}) ? "out_first"
           : has({"next", "start"})                 ? "out_start"
                                                    : "";
  }
  if (has({" ce ", "clken", "clk en", "clock en", "cke "})) return "enable";
  if (has({"clk", "clock"})) return "clock";
  if (has({"rst", "reset"}) && !has({"first"}))
    return has({" n ", "tn ", " nr", " ni ", " b ", "tb "}) ? "reset_n" : "reset";
  if (has({"valid", "vld", " dv ", "in en ", "di en "})) return "in_valid";
  if (has({" en ", "enable"})) return "enable";
  if (has({"last", " eop "})) return "in_last";
  return has({"start", "next", " sop ", "first", "sync"}) ? "in_start" : "";
}

std::string toml_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string toml_strings(const std::vector<std::string>& texts, bool as_list) {
  std::vector<std::string> quoted;
  std::transform(texts.begin(), texts.end(), std::back_inserter(quoted), toml_string);
  return as_list ? fmt::format("[{}]", fmt::join(quoted, ", ")) : quoted[0];
}

class Draft {
 public:
  explicit Draft(std::map<std::string, FftsimVariable> ports) : ports_(std::move(ports)) {
    std::vector<std::string> names;
    for (const auto& [name, port] : ports_) names.push_back(name);
    // So that x10 follows x9.
    std::stable_sort(names.begin(), names.end(),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
    for (const std::string& name : names) {
      const std::string role = guess_role(name, ports_.at(name));
      const bool is_taken = ports_.at(name).width == 1 && roles_.count(role) != 0;
      roles_[is_taken ? "" : role].push_back(name);
    }
    for (const std::string side : {"in_", "out_"}) settle_data(side);
  }

  std::string widths() const {
    const std::size_t lanes = lanes_of("in_");
    return fmt::format("lanes = {}\ninput_bits = {}\noutput_bits = {}\n", lanes, bits_of("in_"),
                       bits_of("out_"));
  }

  std::string tables() const {
    std::string text = "\n[ports]\n";
    for (const auto& [role, names] : roles_) {
      if (!role.empty())
        text += fmt::format("{} = {}\n", role, toml_strings(names, names.size() > 1));
      if (ends_with(role, "_start"))
        text += fmt::format("{}_lead = {}  # clocks from the pulse to the first sample\n", role,
                            roles_.count(replaced(role, "start", "valid")) != 0 ? 0 : 1);
    }
    if (roles_.count("in_data") + roles_.count("out_data") > 0) {
      const bool is_axi = std::any_of(ports_.begin(), ports_.end(), [](const auto& port) {
        const std::string words = words_in(port.first);
        return words.find("tdata") != std::string::npos || words.find(" axi") != std::string::npos;
      });
      text += fmt::format("packing = \"{}\"  # a guess: re_high or re_low\n",
                          is_axi ? "re_low" : "re_high");
    }
    std::string ties;
    for (const std::string& name :
         roles_.count("") != 0 ? roles_.at("") : std::vector<std::string>())
      ties += ports_.at(name).is_input ? toml_string(name) + " = 0\n" : "";
    return ties.empty() ? text : text + "\n[tie]\n" + ties;
  }

 private:
  /// Beside ports for re or im, other wide ones are the missing half, or no data at all.
  void settle_data(const std::string& side) {
    const bool has_re = roles_.count(side + "re") != 0;
    const bool has_im = roles_.count(side + "im") != 0;
    auto data = roles_.extract(side + "data");
    if (data.empty()) return;
    std::vector<std::string>& home = roles_[has_re && has_im ? ""
                                                             : side + (has_re   ? "im"
                                                                       : has_im ? "re"
                                                                                : "data")];
    home.insert(home.end(), data.mapped().begin(), data.mapped().end());
  }

  const std::vector<std::string>* data_of(const std::string& side) const {
    const auto found = roles_.find(side + (roles_.count(side + "data") != 0 ? "data" : "re"));
    return found == roles_.end() ? nullptr : &found->second;
  }

  /// Over 32 bits for a component, a port is taken to hold several of 16.
  std::size_t lanes_of(const std::string& side) const {
    const std::size_t bits = component_bits(side);
    if (bits == 0) return 1;
    const std::size_t ports = data_of(side)->size() * ports_.at(data_of(side)->front()).elements;
    return bits / ports > 32 ? bits / 16 : ports;
  }

  /// Of the re of all lanes together.
  std::size_t component_bits(const std::string& side) const {
    std::size_t bits = 0;
    if (data_of(side) == nullptr) return 0;
    for (const std::string& name : *data_of(side))
      bits += ports_.at(name).width * ports_.at(name).elements;
    return roles_.count(side + "data") != 0 ? bits / 2 : bits;
  }

  std::size_t bits_of(const std::string& side) const {
    return component_bits(side) / lanes_of("in_");
  }

  std::map<std::string, FftsimVariable> ports_;
  std::map<std::string, std::vector<std::string>> roles_;  // under "" are those without one
};

}  // namespace

std::string draft_description(const std::vector<std::string>& sources, std::string top,
                              std::optional<std::size_t> size) {
  const UserSources design(sources, {}, {});
  const std::vector<std::string> choices =
      top.empty() ? design.outline().tops() : design.outline().module_names();
  if (top.empty() && choices.size() == 1) top = choices[0];
  if (choices.empty()) throw InputError(sources[0] + ": there is no module with ports");
  if (std::count(choices.begin(), choices.end(), top) == 0 || !is_verilog_name(top))
    throw InputError("--top: name the module to check: " + alternatives(choices));

  const VerilatedCore core(design.compile(top, {}), 0);
  const Draft draft(top_ports(core));
  return fmt::format(
      "# Drafted from the names and widths of the ports: check each line.\n"
      "sources = {}\ntop = {}\nsize = {}{}\n{}{}",
      toml_strings(sources, true), toml_string(top), size.value_or(64), size ? "" : "  # a guess",
      draft.widths(), draft.tables());
}

}  // namespace fftsim
