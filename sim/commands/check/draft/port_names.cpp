#include "sim/commands/check/draft/port_names.h"

#include <algorithm>
#include <cctype>

namespace fftsim {
namespace {

using Roles = std::vector<std::string>;

bool sounds_valid(const NameWords& name) {
  return name.has({"valid", "vld", " dv ", " nd ", "push", " stb ", "strobe", "dataen", "in en ",
                   "di en ", "out en ", "do en ", "data en "});
}

bool sounds_active_low(const NameWords& name) {
  return name.has({" n ", "tn ", " nr", " ni ", " b ", "tb "});
}

Roles roles_of_bus(const NameWords& name, const TopModule::Port& port) {
  const char* const unused = port.is_input ? "=0" : "";
  if (name.has({"addr", " adr "})) {
    if (!port.is_input) return {""};
    const bool reads = name.has({" rd", "read", "raddr", " r ", "out"});
    return {reads ? "out_address" : "in_address", "=0"};
  }
  if (port.width < 4 || name.has({"index", "idx", "position", "shift", "mode", "scale", " sel",
                                  "count", "cnt", "phase", "twiddle", "fault"}))
    return {unused};
  return {port.is_input ? "in_data" : "out_data"};
}

Roles roles_of_output_bit(const NameWords& name) {
  if (name.has({"tready", " rfd "}) ||
      (name.has({"ready", "rdy"}) && name.has({" in ", " s ", "sink", "din"})))
    return {"in_ready"};
  if (name.has({"ready", "rdy"})) return {"in_ready", "out_start", "out_valid", "done", ""};
  if (sounds_valid(name) || name.has({" en "})) return {"out_valid"};
  if (name.has({"stall", "full", "wait"})) return {"in_busy", ""};
  if (name.has({"busy"})) return {"", "in_busy"};
  if (name.has({"sync", "first", " sop ", " sof "})) return {"out_first", "out_start"};
  if (name.has({"next", "start"})) return {"out_start"};
  if (name.has({"done", "finish", "complete"}))
    return {"done", "out_valid", "out_first", "out_start", ""};
  return {""};
}

Roles roles_of_input_bit(const NameWords& name) {
  if (name.has({"ready", "rdy"})) return {"out_ready", "=1"};
  if (name.has({" ce ", " ed ", "clken", "clk en", "clock en", "cke "})) return {"enable", "=1"};
  if (name.has({"clk", "clock"})) return {"clock"};
  if (name.has({"rst", "reset", " clr ", " sclr ", " aclr "}) && !name.has({"first"}))
    return sounds_active_low(name) ? Roles{"reset_n", "=1"} : Roles{"reset", "reset_n"};
  if (name.has({" rd ", "read"})) return {"=1"};
  if (sounds_valid(name) || name.has({" we ", " wr ", " wen ", "wren", "write", "load"}))
    return {"in_valid"};
  if (name.has({" en ", "enable"})) return {"enable", "in_valid", "=1"};
  if (name.has({"last", " eop "})) return {"in_last"};
  if (name.has({"next", " sop ", "first", "sync"})) return {"in_start"};
  if (name.has({"start", " go ", " run "})) return {"in_start", "start", "=1"};
  return {"=0", "=1"};
}

}  // namespace

NameWords::NameWords(const std::string& name) {
  unsigned char before = '_';
  for (const unsigned char c : name) {
    const bool parts = std::isalpha(c) == 0 || (std::isupper(c) != 0 && std::islower(before) != 0);
    if (parts && words_.back() != ' ') words_ += ' ';
    if (std::isalpha(c) != 0) words_ += static_cast<char>(std::tolower(c));
    before = c;
  }
  if (words_.back() != ' ') words_ += ' ';
}

bool NameWords::has(std::initializer_list<const char*> patterns) const {
  return std::any_of(patterns.begin(), patterns.end(), [&](const char* pattern) {
    return words_.find(pattern) != std::string::npos;
  });
}

bool NameWords::starts_with_any(std::initializer_list<const char*> patterns) const {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const char* pattern) { return starts_with(words_, pattern); });
}

bool NameWords::ends_with_any(std::initializer_list<const char*> patterns) const {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const char* pattern) { return ends_with(words_, pattern); });
}

Roles plausible_roles(const TopModule::Port& port) {
  const NameWords name(port.name);
  const char* const unused = port.is_input ? "=0" : "";
  if (name.has({"cfg", "config", "status", "event", "user", "keep", "strb", "error"}))
    return {unused};
  if (!port.is_input && name.has({"exp"})) return {"out_exponent", ""};
  if (port.width > 1) return roles_of_bus(name, port);
  // The block's own handshake of high-level synthesis stands beside that of its streams.
  if (name.has({" ap start ", " ap continue "})) return {"=1"};
  if (name.has({" ap done ", " ap idle ", " ap ready "})) return {""};
  return port.is_input ? roles_of_input_bit(name) : roles_of_output_bit(name);
}

std::vector<std::string> names_of_im(const std::string& name) {
  const std::string text = lowercase(name);
  std::vector<std::string> names;
  for (const auto& [re, im] : {std::pair("real", "imag"), std::pair("real", "img"),
                               std::pair("real", "im"), std::pair("real", "imaginary"),
                               std::pair("re", "im"), std::pair("r", "i"), std::pair("i", "q")}) {
    for (std::size_t at = text.find(re); at != std::string::npos; at = text.find(re, at + 1))
      names.push_back(std::string(text).replace(at, std::string_view(re).size(), im));
  }
  return names;
}

bool sounds_like_re(const std::string& name) {
  return NameWords(name).has({" re ", "real", " r ", "inr ", "xr ", " dr "});
}

std::optional<bool> sounds_like_input(const std::string& signal) {
  const NameWords name(signal);
  const bool is_ready = name.has({"ready", "rdy"});
  if (name.starts_with_any(
          {" s axis", " s t", " sink ", " in ", " input", " din", " di ", " data in", " x"}))
    return !is_ready;
  if (name.starts_with_any(
          {" m axis", " m t", " source ", " out ", " output", " dout", " do ", " data out", " y"}))
    return is_ready;
  if (name.starts_with_any({" i ", " iin ", " qin ", " d re ", " d im ", " wr ", " rd addr", " we ",
                            " addr ", " waddr ", " raddr ", " start ", " ce ", " en ", " enable "}))
    return true;
  if (name.starts_with_any(
          {" o ", " iout ", " qout ", " q re ", " q im ", " rd ", " done ", " exp"}))
    return false;
  if (name.ends_with_any({" in ", " i "})) return true;
  if (name.ends_with_any({" out ", " o "})) return false;
  return name.has({"clk", "clock", "rst", "reset"}) && !name.has({"first"}) ? std::optional(true)
                                                                            : std::nullopt;
}

}  // namespace fftsim
