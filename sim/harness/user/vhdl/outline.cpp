#include "sim/harness/user/vhdl/outline.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "models/fixed/word.h"

namespace fftsim {
namespace {

/// What the sources say of an entity, in all its architectures.
struct Entity {
  std::map<std::string, bool> is_input;  // of each port
  std::vector<std::string> instances;
  std::set<std::string> clocked;  // signals
  std::set<std::string> variables;
};

void add_identifiers(pugi::xml_node root, const char* query, std::set<std::string>& names) {
  for (const pugi::xpath_node& found : root.select_nodes(query))
    names.insert(found.node().attribute("identifier").value());
}

struct SourceUnits {
  std::map<std::string, Entity> entities;
  std::vector<std::string> packages;
};

SourceUnits units_in(const std::string& xml) {
  pugi::xml_document tree;
  if (!tree.load_string(xml.c_str())) throw SystemError("ghdl wrote XML that cannot be read");
  SourceUnits found_units;
  std::map<std::string, Entity>& entities = found_units.entities;
  std::set<std::string> packages;
  add_identifiers(tree, "//el[@identifier='work']//library_unit[@kind='package_declaration']",
                  packages);
  found_units.packages.assign(packages.begin(), packages.end());
  for (const pugi::xpath_node& found :
       tree.select_nodes("//library_unit[@kind='entity_declaration']")) {
    Entity& entity = entities[found.node().attribute("identifier").value()];
    for (const pugi::xml_node port : found.node().child("port_chain"))
      entity.is_input[port.attribute("identifier").value()] =
          port.attribute("mode").value() == std::string("in");
  }
  for (const pugi::xpath_node& found :
       tree.select_nodes("//library_unit[@kind='architecture_body']")) {
    const pugi::xml_node body = found.node();
    Entity& entity = entities[body.child("entity_name").attribute("identifier").value()];
    std::set<std::string> units;
    add_identifiers(body, ".//instantiated_unit | .//instantiated_unit/entity_name", units);
    entity.instances.insert(entity.instances.end(), units.begin(), units.end());
    for (const pugi::xpath_node& process :
         body.select_nodes(".//el[contains(@kind, 'process_statement')]"
                           "[.//*[@kind='event_attribute' or "
                           "@identifier='rising_edge' or @identifier='falling_edge' or "
                           "(@kind='wait_statement' and condition_clause)]]")) {
      add_identifiers(process.node(),
                      ".//*[contains(@kind, 'signal_assignment')]/target/descendant-or-self::*"
                      "[@kind='simple_name'][self::target or self::prefix]",
                      entity.clocked);
      add_identifiers(process.node(), "declaration_chain/el[@kind='variable_declaration']",
                      entity.variables);
    }
    add_identifiers(body, "declaration_chain/el[@kind='variable_declaration']", entity.variables);
  }
  return found_units;
}

/// A line of `ghdl --dump-rti`, such as
///
///     ghdl_rtik_signal, D=1, sloc=8:77; count: integer range 0 to 15 := 0
struct RtiLine {
  explicit RtiLine(std::string_view line) : indent(line.find_first_not_of(' ')) {
    const std::string_view mark = "ghdl_rtik_";
    if (indent == std::string::npos || !starts_with(line.substr(indent), mark)) return;
    line.remove_prefix(indent + mark.size());
    kind = line.substr(0, line.find_first_of(",:"));
    const std::size_t assignment = std::min(line.size(), line.find(" := "));
    value = line.substr(std::min(line.size(), assignment + 4));
    line = line.substr(0, assignment);
    const std::size_t object = line.find("; ");
    line.remove_prefix(
        std::min(line.size() - 2, object != std::string::npos ? object : line.find(": ")) + 2);
    const std::size_t end = std::min(line.size(), line.find_first_of(": "));
    name = line.substr(0, end);
    type = trimmed(line.substr(std::min(line.size(), end + 1)));
  }

  std::size_t indent;
  std::string kind;
  std::string name;
  std::string type;
  std::string_view value;
};

/// Follows the dump of an elaborated design, in which what is inside a scope is indented.
class RtiReader {
 public:
  RtiReader(const std::map<std::string, Entity>& entities, VhdlOutline& outline)
      : entities_(entities), outline_(outline) {}

  void take(const RtiLine& line) {
    if (line.kind.empty()) return;
    while (!open_.empty() && line.indent <= open_.back().indent) open_.pop_back();
    if (starts_with(line.kind, "type_e") || line.kind == "subtype_scalar") {
      types_[line.name] = line.type;
    } else if (line.kind == "architecture") {
      open_.push_back({line.indent, "", "", true});
    } else if (open_.empty()) {
      return;
    } else if (line.kind == "entity") {
      open_.back().entity = line.name;
    } else if (line.kind == "instance" || line.kind == "block" ||
               ends_with(line.kind, "_generate")) {
      open_.push_back({line.indent, line.name, "", false});
    } else if (line.kind == "iterator") {
      std::string& label = open_.back().label;
      label = fmt::format("{}({})", label.substr(0, label.find('(')), line.value);
    } else if (line.kind == "port" || line.kind == "signal") {
      add_signal(line);
    } else if (const auto value = parse_integer(line.value); value && line.kind == "generic") {
      outline_.top.parameters.emplace_back(line.name, *value);
    }
  }

  std::vector<VhdlWrapper::Port> ports;  ///< of the top

 private:
  struct Scope {
    std::size_t indent;
    std::string label;
    std::string entity;
    bool is_architecture;
  };

  void add_signal(const RtiLine& line) {
    VhdlSignal signal;
    signal.name = line.name;
    std::string entity_name;
    for (const Scope& scope : open_) {
      if (scope.is_architecture) {
        signal.instance_depth = signal.scopes.size();
        entity_name = scope.entity;
      } else {
        signal.scopes.push_back(scope.label);
      }
    }
    // A component has ports of its own, outside the entity that it is bound to.
    if (entities_.count(entity_name) == 0 || (line.kind == "port" && !open_.back().is_architecture))
      return;
    const Entity& entity = entities_.at(entity_name);
    if (open_.size() == 1 && entity.is_input.count(line.name) != 0)
      signal.kind = entity.is_input.at(line.name) ? VhdlSignal::kInput : VhdlSignal::kOutput;
    if (signal.is_port())
      ports.push_back(
          {line.name, signal.kind == VhdlSignal::kInput, line.type, std::string(line.value)});
    for (const std::string& scope : signal.scopes) signal.path += scope + ".";
    signal.path += signal.name;
    signal.is_clocked = entity.clocked.count(line.name) != 0;
    find_bits(line, signal);
    outline_.signals.push_back(signal);
    for (const std::string& name : entity.variables) {
      const std::string variable = fmt::format("{}.{}", entity_name, name);
      if (known_variables_.insert(variable).second) outline_.variables.push_back(variable);
    }
  }

  /// Its first value shows what kind of type it has.
  void find_bits(const RtiLine& line, VhdlSignal& signal) const {
    const std::string type = types_.count(line.type) != 0 ? types_.at(line.type) : line.type;
    const std::vector<std::string> words = split(type, ' ');
    const auto bits_for = [](std::int64_t count) { return std::max(1, ceil_log2(count)); };
    if (starts_with(line.value, "\"")) {
      signal.bits = starts_with(type, "string") ? 0 : static_cast<int>(line.value.size()) - 2;
    } else if (starts_with(line.value, "'") || line.value == "true" || line.value == "false") {
      signal.bits = 1;
    } else if (parse_integer(line.value)) {
      const bool has_range = words.size() > 3;
      const auto [least, most] =
          std::minmax({has_range ? parse_integer(words[words.size() - 3]).value_or(0) : INT32_MIN,
                       has_range ? parse_integer(words.back()).value_or(0) : INT32_MAX});
      signal.is_signed = least < 0;
      signal.bits = bits_for(std::max(-least, most + 1)) + (signal.is_signed ? 1 : 0);
    } else if (starts_with(type, "is (")) {
      signal.bits = bits_for(std::count(type.begin(), type.end(), ',') + 1);
    }
  }

  const std::map<std::string, Entity>& entities_;
  VhdlOutline& outline_;
  std::vector<Scope> open_;
  std::map<std::string, std::string> types_;  // enumerations and ranges, by name
  std::set<std::string> known_variables_;
};

/// Makes the wrapper's ports seem to be those of the core.
void hide_wrapper(std::vector<VhdlSignal>& signals) {
  const auto is_spare = [](const VhdlSignal& signal) {
    return !signal.is_port() && signal.instance_depth == 0;
  };
  signals.erase(std::remove_if(signals.begin(), signals.end(), is_spare), signals.end());
  for (VhdlSignal& signal : signals) {
    if (signal.is_port()) continue;
    signal.scopes.erase(signal.scopes.begin());
    --signal.instance_depth;
  }
}

}  // namespace

VhdlOutline::VhdlOutline(VhdlLibrary& library, const Description& description) {
  SourceUnits sources = units_in(library.tree());
  std::map<std::string, Entity>& entities = sources.entities;
  DesignUnits units;
  for (const auto& [name, entity] : entities) {
    if (!entity.is_input.empty()) units.with_ports[name] = entity.instances;
  }
  top.name = description.top.empty() ? units.only_top(description) : lowercase(description.top);
  if (units.with_ports.count(top.name) == 0) units.refuse_top(description);

  const auto elaborate = [&] {
    signals.clear();
    variables.clear();
    const ToolResult dump =
        run_tool(library.simulation(top.name, {"--dump-rti", "--stop-time=0ns"}));
    RtiReader reader(entities, *this);
    for (const std::string& line : split(dump.output, '\n')) reader.take(RtiLine(line));
    if (signals.empty()) library.refuse(dump);
    return reader.ports;
  };
  const std::vector<VhdlWrapper::Port> ports = elaborate();
  if (std::any_of(ports.begin(), ports.end(),
                  [](const auto& port) { return starts_with(port.value, "("); })) {
    const VhdlWrapper wrapper(top.name, ports, sources.packages, description.parameters);
    library.wrap(wrapper);
    entities[VhdlWrapper::kEntity].is_input = wrapper.is_input;
    elaborate();
    hide_wrapper(signals);
  }
  for (const VhdlSignal& signal : signals) {
    if (!signal.is_port()) continue;
    if (signal.bits == 0)
      throw InputError(
          fmt::format("the port {} of {} is no whole number, which GHDL could drive or show",
                      signal.name, top.name));
    top.ports.push_back({signal.name, signal.kind == VhdlSignal::kInput, signal.bits});
  }
}

}  // namespace fftsim
