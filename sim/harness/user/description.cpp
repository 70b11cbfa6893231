#include "sim/harness/user/description.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iterator>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/files/toml_file.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

const std::vector<std::string> kRoles = {
    "clock",     "reset",        "reset_n",    "enable", "in_valid", "in_ready",
    "in_last",   "in_start",     "in_re",      "in_im",  "in_data",  "out_valid",
    "out_ready", "out_first",    "out_start",  "out_re", "out_im",   "out_data",
    "in_busy",   "out_exponent", "in_address", "start",  "done",     "out_address"};

/// One table of the file. Its errors name the line and the key.
class Section {
 public:
  /// Without `keys`, any Verilog name is one.
  Section(const std::string& path, const toml::table* table, const std::vector<std::string>& keys)
      : path_(path), table_(table != nullptr ? *table : toml::table()) {
    if (table == nullptr) return;
    for (const auto& [key, node] : *table) {
      const std::string name(key.str());
      lines_[name] = key.source().begin.line;
      if (keys.empty() && !is_verilog_name(name)) fail(name, "this is not a name in Verilog");
      if (keys.empty() || std::count(keys.begin(), keys.end(), name) != 0) continue;
      fail(name, "no such key; " + suggestion(name, keys));
    }
  }

  bool has(const std::string& key) const { return lines_.count(key) != 0; }
  const toml::table& entries() const { return table_; }

  std::string place(const std::string& key) const {
    return has(key) ? fmt::format("{}:{}: {}", path_, lines_.at(key), key) : path_ + ": " + key;
  }
  [[noreturn]] void fail(const std::string& key, const std::string& cause) const {
    throw InputError(place(key) + ": " + cause);
  }

  void require(const std::vector<std::string>& keys) const {
    for (const std::string& key : keys) {
      if (!has(key)) fail(key, "this key is missing");
    }
  }

  std::optional<std::int64_t> integer(const std::string& key, std::int64_t least,
                                      std::int64_t most) const {
    const std::optional<std::int64_t> value = table_[key].value<std::int64_t>();
    if (has(key) && (!value || *value < least || *value > most))
      fail(key, fmt::format("give a whole number from {} to {}", least, most));
    return value;
  }

  std::optional<double> real(const std::string& key) const {
    const std::optional<double> value = table_[key].value<double>();
    if (has(key) && !std::isfinite(value.value_or(NAN))) fail(key, "give a number");
    return value;
  }

  bool flag(const std::string& key) const {
    if (has(key) && !table_[key].is_boolean()) fail(key, "give true or false");
    return table_[key].value_or(false);
  }

  std::optional<std::string> choice(const std::string& key,
                                    const std::vector<std::string>& words) const {
    std::optional<std::string> value = table_[key].value<std::string>();
    if (has(key) && std::count(words.begin(), words.end(), value.value_or("")) == 0)
      fail(key, "give " + alternatives(words));
    return value;
  }

  /// One string, or a list of them.
  std::vector<std::string> strings(const std::string& key) const {
    std::vector<std::string> values;
    if (const toml::array* list = table_[key].as_array()) {
      for (const toml::node& item : *list) values.push_back(item.value_or<std::string>(""));
    } else if (has(key)) {
      values.push_back(table_[key].value_or<std::string>(""));
    }
    if (std::count(values.begin(), values.end(), "") != 0)
      fail(key, "give a name in quotes, or a list of them");
    return values;
  }

 private:
  const std::string& path_;
  toml::table table_;
  std::map<std::string, unsigned> lines_;
};

/// A number, or a string: as it is if it is a based literal, and with `quote` otherwise in quotes.
std::string verilog_value(const Section& section, const std::string& key, bool quote) {
  const auto node = section.entries()[key];
  if (node.is_boolean()) return node.value_or(false) ? "1" : "0";
  if (node.is_integer()) {
    const auto value = node.value_or<std::int64_t>(0);
    return value == static_cast<std::int32_t>(value)
               ? std::to_string(value)
               : fmt::format("64'h{:x}", static_cast<std::uint64_t>(value));
  }
  if (node.is_floating_point()) return fmt::format("{:.17e}", *section.real(key));
  const std::string text = node.value_or<std::string>("\n");
  if (std::any_of(text.begin(), text.end(),
                  [&](unsigned char c) { return c < ' ' || c == '\\' || (quote && c == '"'); })) {
    section.fail(key, "give a number, or a string of one line without quotes or backslashes in it");
  }
  const bool is_based =
      text.find('\'') == text.find_first_not_of("0123456789") &&
      text.find_first_not_of("0123456789abcdefABCDEFhHoOsSxXzZ_'") == std::string::npos &&
      text.find('\'') != std::string::npos;
  return is_based || !quote ? text : '"' + text + '"';
}

std::string vhdl_value(const Section& section, const std::string& key) {
  const auto node = section.entries()[key];
  if (node.is_boolean()) return node.value_or(false) ? "true" : "false";
  if (node.is_integer()) return std::to_string(node.value_or<std::int64_t>(0));
  if (!node.is_string()) section.fail(key, "GHDL takes a whole number, true, false or a string");
  return node.value_or<std::string>("");
}

void check_roles(const Section& ports) {
  ports.require({"clock"});
  for (const auto& [one, other] :
       std::vector<std::pair<std::string, std::string>>{{"reset", "reset_n"},
                                                        {"in_ready", "in_busy"},
                                                        {"out_first", "out_start"},
                                                        {"out_first", "done"},
                                                        {"out_start", "done"},
                                                        {"out_address", "out_ready"},
                                                        {"in_data", "in_re"},
                                                        {"in_data", "in_im"},
                                                        {"out_data", "out_re"},
                                                        {"out_data", "out_im"}}) {
    if (ports.has(one) && ports.has(other)) ports.fail(other, "give it or " + one + ", not both");
  }
  if (!ports.has("in_data") && !ports.has("in_re")) ports.fail("in_re", "give it or in_data");
  if (!ports.has("out_data")) ports.require({"out_re", "out_im"});
  if ((ports.has("in_data") || ports.has("out_data")) && !ports.has("packing"))
    ports.fail("packing", "say which half of the data is re, with re_high or re_low");
  for (const std::string start : {"in_start", "out_start"}) {
    if (ports.has(start + "_lead") && !ports.has(start))
      ports.fail(start + "_lead", "it needs " + start);
  }
  for (const auto& [key, needed] :
       {std::pair("out_address", "done"), std::pair("read_latency", "done"),
        std::pair("in_address", "in_valid")}) {
    if (ports.has(key) && !ports.has(needed)) ports.fail(key, std::string("it needs ") + needed);
  }
}

void read_ports(const std::string& path, const toml::table* table, Description& description) {
  std::vector<std::string> keys = kRoles;
  keys.insert(keys.end(), {"packing", "in_start_lead", "out_start_lead", "read_latency"});
  const Section ports(path, table, keys);
  check_roles(ports);
  for (const std::string& role : kRoles) {
    if (ports.has(role)) description.ports[role] = {ports.strings(role), ports.place(role)};
  }
  description.re_high = ports.choice("packing", {"re_high", "re_low"}) == "re_high";
  description.in_start_lead = ports.integer("in_start_lead", 0, 65536).value_or(1);
  description.out_start_lead = ports.integer("out_start_lead", 0, 65536).value_or(1);
  description.read_latency = ports.integer("read_latency", 0, 65536).value_or(1);
}

void read_design(const Section& root, Description& description) {
  const std::filesystem::path& folder = description.folder;
  description.top = root.entries()["top"].value_or<std::string>("");
  description.hidden_scopes = root.strings("hidden_scopes");
  if (root.has("waveform")) {
    for (const char* key :
         {"sources", "include_dirs", "parameters", "defines", "tie", "timeout", "frame_gap"}) {
      if (root.has(key)) root.fail(key, "it does not go with a waveform, which has been simulated");
    }
    if (root.strings("waveform").size() != 1) root.fail("waveform", "name one file");
    description.waveform = folder / root.strings("waveform")[0];
    if (description.top.empty()) root.fail("top", "give the core's scope, such as \"tb.dut\"");
    return;
  }
  root.require({"sources"});
  for (const std::string& name : root.strings("sources")) {
    description.sources.push_back(folder / name);
    if (is_vhdl_file(name) != description.is_vhdl())
      root.fail("sources", "VHDL and Verilog cannot be mixed; check a waveform of your simulator");
  }
  for (const std::string& name : root.strings("include_dirs"))
    description.include_dirs.push_back(folder / name);
  if (description.sources.empty()) root.fail("sources", "the list is empty");
  if (!is_verilog_name(description.top)) root.fail("top", "give the name of a module, in quotes");
  for (const char* key : {"include_dirs", "defines"}) {
    if (description.is_vhdl() && root.has(key)) root.fail(key, "VHDL has no preprocessor");
  }
}

void read_framing(const Section& root, Description& description) {
  description.size = *root.integer("size", 2, 65536);
  description.lanes = static_cast<int>(root.integer("lanes", 1, 1024).value_or(1));
  description.out_lanes =
      static_cast<int>(root.integer("out_lanes", 1, 1024).value_or(description.lanes));
  if (description.size % description.lanes != 0) root.fail("lanes", "they must divide the size");
  if (description.size % description.out_lanes != 0)
    root.fail("out_lanes", "they must divide the size");
  description.input_bits = root.integer("input_bits", 2, 32);
  description.output_bits = root.integer("output_bits", 2, 48);
  description.frame_gap = root.integer("frame_gap", 0, 1 << 30).value_or(0);
  description.timeout = root.integer("timeout", 1, std::int64_t{1} << 40);
  description.start_once = root.flag("start_once");
  if (description.start_once && !description.has("in_start"))
    root.fail("start_once", "it needs a port in_start");
  description.reset_each_frame = root.flag("reset_each_frame");
  if (description.reset_each_frame && !description.has_reset())
    root.fail("reset_each_frame", "it needs a port reset or reset_n");
}

/// VHDL's names have no case, and GHDL gives them in small letters.
void lower_names(Description& description) {
  description.top = lowercase(description.top);
  for (std::string& scope : description.hidden_scopes) scope = lowercase(scope);
  for (auto& [role, ports] : description.ports) {
    for (std::string& name : ports.names) name = lowercase(name);
  }
  for (Description::Tie& tie : description.ties) tie.port.names[0] = lowercase(tie.port.names[0]);
}

Expectations read_expectations(const std::string& path, const toml::table* table,
                               std::size_t size) {
  const Section section(path, table, {"order", "direction", "scale", "latency", "min_sqnr"});
  Expectations expect;
  if (const toml::array* bins = section.entries()["order"].as_array()) {
    for (const toml::node& bin : *bins)
      expect.permutation.push_back(bin.value_or<std::uint32_t>(~0U));
    std::vector<std::uint32_t> sorted = expect.permutation;
    std::sort(sorted.begin(), sorted.end());
    if (sorted.size() != size || sorted.back() != size - 1 ||
        std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
      section.fail("order", fmt::format("a list must have each bin from 0 to {} once", size - 1));
    }
  } else {
    expect.order =
        section.choice("order", {"natural", "bit-reversed", "digit-reversed", "centred", "other"});
  }
  if (const auto direction = section.choice("direction", {"forward", "inverse"}))
    expect.inverse = direction == "inverse";
  expect.scale = section.real("scale");
  expect.latency = section.real("latency");
  expect.min_sqnr_db = section.real("min_sqnr");
  return expect;
}

}  // namespace

Description::Description(std::string file)
    : path(std::move(file)), folder(std::filesystem::path(path).parent_path()) {
  const toml::table document = read_toml(path);
  const Section root(
      path, &document,
      {"sources", "waveform", "include_dirs", "top", "size", "lanes", "out_lanes", "input_bits",
       "output_bits", "frame_gap", "start_once", "reset_each_frame", "timeout", "hidden_scopes",
       "parameters", "defines", "tie", "ports", "expect"});
  const auto table = [&](const std::string& key) {
    if (root.has(key) && !document[key].is_table())
      root.fail(key, "this must be a table, [" + key + "]");
    return document[key].as_table();
  };
  root.require({"top", "size", "ports"});
  read_design(root, *this);

  for (auto [key, values] :
       {std::pair("parameters", &parameters), std::pair("defines", &defines)}) {
    const Section section(path, table(key), {});
    for (const auto& [name, node] : section.entries())
      (*values)[std::string(name)] =
          is_vhdl() ? vhdl_value(section, std::string(name))
                    : verilog_value(section, std::string(name), values == &parameters);
  }
  const Section tied(path, table("tie"), {});
  for (const auto& [key, node] : tied.entries()) {
    const std::string name(key);
    ties.push_back({{{name}, tied.place(name)}, *tied.integer(name, INT64_MIN, INT64_MAX)});
  }
  read_ports(path, table("ports"), *this);
  read_framing(root, *this);
  expect = read_expectations(path, table("expect"), size);
  if (is_vhdl()) lower_names(*this);
}

bool is_verilog_name(std::string_view text) {
  const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0 || c == '_'; };
  return !text.empty() && is_letter(text[0]) &&
         std::all_of(text.begin(), text.end(), [&](unsigned char c) {
           return is_letter(c) || std::isdigit(c) != 0 || c == '$';
         });
}

bool carries_data(const std::string& role) {
  return ends_with(role, "_re") || ends_with(role, "_im") || ends_with(role, "_data");
}

bool is_vhdl_file(const std::string& path) {
  return ends_with(lowercase(path), ".vhd") || ends_with(lowercase(path), ".vhdl");
}

bool is_waveform_file(const std::string& path) {
  return ends_with(lowercase(path), ".vcd") || ends_with(lowercase(path), ".fst");
}

std::string plain_name(std::string name, std::string_view also) {
  const auto is_odd = [&](unsigned char c) {
    return std::isalnum(c) == 0 && also.find(static_cast<char>(c)) == std::string_view::npos;
  };
  std::replace_if(name.begin(), name.end(), is_odd, '_');
  return name;
}

std::string Description::block_name(const std::vector<std::string>& scopes) const {
  const auto is_hidden = [&](const std::string& scope) {
    return std::find(hidden_scopes.begin(), hidden_scopes.end(), scope) != hidden_scopes.end();
  };
  std::vector<std::string> shown;
  std::remove_copy_if(scopes.begin(), scopes.end(), std::back_inserter(shown), is_hidden);
  // A hidden instance counts with the one that has it, and not with a generate loop between them.
  if (!scopes.empty() && is_hidden(scopes.back())) {
    while (!shown.empty() && ends_with(shown.back(), "]")) shown.pop_back();
  }
  return plain_name(shown.empty() ? top : fmt::to_string(fmt::join(shown, ".")), ".[]");
}

}  // namespace fftsim
