#include "sim/harness/user/vhdl/wrapper.h"

#include <fmt/format.h>

#include <string_view>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

struct PortPart {
  std::string name;       // of the wrapper's port
  std::string selection;  // "din.re"
  std::size_t bits;       // 0 for a single one that is no vector
};

/// Consumes one value from `text`.
// NOLINTNEXTLINE(misc-no-recursion): records nest
void add_parts(std::string_view& text, const PortPart& whole, std::vector<PortPart>& parts) {
  if (starts_with(text, "\"") || starts_with(text, "'")) {
    const std::size_t length = std::min(text.find(text[0], 1), text.size() - 1);
    parts.push_back({whole.name, whole.selection, text[0] == '"' ? length - 1 : 0});
    return text.remove_prefix(length + 1);
  }
  if (!starts_with(text, "(")) {
    throw InputError(fmt::format(
        "the port {} is neither a bit, a vector nor a plain integer, so GHDL cannot drive or "
        "show it; wrap the core in an entity with such ports",
        whole.selection));
  }
  for (std::size_t index = 0; !text.empty() && text[0] != ')'; ++index) {
    text = trimmed(text.substr(1));
    const std::size_t arrow = text.find_first_of("=\"'(,)");
    if (arrow != std::string_view::npos && text[arrow] == '=') {
      const std::string field(trimmed(text.substr(0, arrow)));
      text = trimmed(text.substr(arrow + 2));
      add_parts(text, {whole.name + "_" + field, whole.selection + "." + field, 0}, parts);
    } else {
      add_parts(text,
                {fmt::format("{}_{}", whole.name, index),
                 fmt::format("{0}({0}'low + {1})", whole.selection, index), 0},
                parts);
    }
  }
  text.remove_prefix(text.empty() ? 0 : 1);
}

/// Bit by bit, since the types of the two sides are not known to match.
std::string connection(const PortPart& part, bool is_input) {
  std::string outer = part.name;
  std::string inner = part.selection;
  if (part.bits > 0) {
    outer += "(i)";
    inner = fmt::format("{0}({0}'right + i * ({0}'left - {0}'right) / {1})", inner,
                        std::max<std::size_t>(1, part.bits - 1));
  }
  const std::string assignment =
      fmt::format("{} <= {};", is_input ? inner : outer, is_input ? outer : inner);
  return part.bits == 0 ? assignment
                        : fmt::format("bits_of_{}: for i in 0 to {} generate {} end generate;",
                                      part.name, part.bits - 1, assignment);
}

}  // namespace

VhdlWrapper::VhdlWrapper(const std::string& top, const std::vector<Port>& ports,
                         const std::vector<std::string>& packages,
                         const std::map<std::string, std::string>& generics) {
  std::vector<std::string> declarations;
  std::vector<std::string> associations;
  std::string signals;
  std::string statements;
  const auto declare = [&](const std::string& name, bool input, const std::string& type) {
    declarations.push_back(fmt::format("{} : {} {}", name, input ? "in" : "out", type));
    is_input[name] = input;
  };
  for (const Port& port : ports) {
    associations.push_back(fmt::format("{0} => {0}", port.name));
    if (!starts_with(port.value, "(")) {
      declare(port.name, port.is_input, port.type);
      continue;
    }
    signals += fmt::format("signal {} : {};\n", port.name, port.type);
    std::vector<PortPart> parts;
    std::string_view value = port.value;
    add_parts(value, {port.name, port.name, 0}, parts);
    for (const PortPart& part : parts) {
      declare(part.name, port.is_input,
              part.bits == 0 ? "std_logic"
                             : fmt::format("std_logic_vector({} downto 0)", part.bits - 1));
      statements += connection(part, port.is_input) + "\n";
    }
  }
  std::vector<std::string> values;
  for (const auto& [name, value] : generics) {
    const bool is_literal = parse_integer(value) || value == "true" || value == "false";
    values.push_back(fmt::format("{} => {}", name,
                                 is_literal ? value : '"' + replaced(value, "\"", "\"\"") + '"'));
  }

  text = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n";
  for (const std::string& package : packages) text += fmt::format("use work.{}.all;\n", package);
  text += fmt::format(
      "entity {0} is port ({1}); end;\narchitecture parts of {0} is\n{2}begin\n"
      "fftsim_core: entity work.{3} {4} port map ({5});\n{6}end;\n",
      kEntity, fmt::join(declarations, ";\n"), signals, top,
      values.empty() ? "" : fmt::format("generic map ({})", fmt::join(values, ", ")),
      fmt::join(associations, ", "), statements);
}

}  // namespace fftsim
