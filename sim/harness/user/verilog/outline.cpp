#include "sim/harness/user/verilog/outline.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

namespace fftsim {
namespace {

std::string name_in_tree(pugi::xml_node node) { return node.attribute("name").value(); }
bool is_a(pugi::xml_node node, std::string_view kind) { return node.name() == kind; }

/// Of a constant such as 32'sh10.
std::optional<std::int64_t> value_of_constant(pugi::xml_node constant) {
  const std::string text = name_in_tree(constant);
  const std::size_t base = text.find('h');
  if (text.find('\'') == std::string::npos || base == std::string::npos || text.size() - base > 9)
    return std::nullopt;
  return static_cast<std::int32_t>(std::strtoul(&text[base + 1], nullptr, 16));
}

/// The least and the greatest index of a vector or an array; nothing for a scalar.
std::optional<std::pair<std::int64_t, std::int64_t>> bounds_of(pugi::xml_node node) {
  if (!node.attribute("left").empty())
    return std::minmax({node.attribute("left").as_llong(), node.attribute("right").as_llong()});
  const pugi::xml_node range = node.child("range");
  if (range.empty()) return std::nullopt;
  return std::minmax({value_of_constant(range.first_child()).value_or(0),
                      value_of_constant(range.last_child()).value_or(0)});
}

int length_of(pugi::xml_node type) {
  const auto [least, most] = bounds_of(type).value_or(std::pair(0, 0));
  return static_cast<int>(most - least + 1);
}

/// Appends the named blocks around `node`, within its module.
std::vector<std::string> with_blocks(std::vector<std::string> scopes, pugi::xml_node node) {
  const auto outer = static_cast<std::ptrdiff_t>(scopes.size());
  for (; !node.empty(); node = node.parent()) {
    if (is_a(node, "begin") && !name_in_tree(node).empty())
      scopes.insert(scopes.begin() + outer, name_in_tree(node));
  }
  return scopes;
}

}  // namespace

VerilogOutline::VerilogOutline(VerilatorTree tree) : tree_(std::move(tree)) {
  const pugi::xml_node netlist = tree_.document->select_node("//netlist").node();
  for (const pugi::xpath_node& found : netlist.select_nodes("module | iface"))
    modules_[name_in_tree(found.node())] = found.node();
  for (const pugi::xpath_node& found : netlist.select_nodes(".//*[@id][contains(name(), 'dtype')]"))
    types_[found.node().attribute("id").value()] = found.node();
  top_ = netlist.child("module");
}

DesignUnits VerilogOutline::units() const {
  const auto own_name = [](pugi::xml_node module) { return module.attribute("origName").value(); };
  DesignUnits units;
  for (const auto& [name, module] : modules_) {
    if (!is_a(module, "module") || !module.select_node("var[@dir='output']")) continue;
    std::vector<std::string>& instances = units.with_ports[own_name(module)];
    for (const pugi::xpath_node& found : module.select_nodes(".//instance/@defName")) {
      const auto unit = modules_.find(found.attribute().value());
      if (unit != modules_.end()) instances.emplace_back(own_name(unit->second));
    }
  }
  return units;
}

pugi::xml_node VerilogOutline::element_type(pugi::xml_node type) const {
  const auto found = types_.find(type.attribute("sub_dtype_id").value());
  return found == types_.end() || found->second == type ? pugi::xml_node() : found->second;
}

// NOLINTNEXTLINE(misc-no-recursion): types nest
int VerilogOutline::bits_of(pugi::xml_node type) const {
  const pugi::xml_node element = element_type(type);
  if (type.child("memberdtype").empty())
    return length_of(type) * (element.empty() ? 1 : bits_of(element));
  int bits = 0;
  for (const pugi::xml_node member : type.children("memberdtype"))
    bits = is_a(type, "uniondtype") ? bits_of(member) : bits + bits_of(member);
  return bits;
}

TopModule::Port VerilogOutline::port_of(pugi::xml_node variable) const {
  TopModule::Port port = {name_in_tree(variable),
                          variable.attribute("dir").value() == std::string("input")};
  pugi::xml_node type = types_.at(variable.attribute("dtype_id").value());
  for (; is_a(type, "unpackarraydtype"); type = element_type(type))
    port.elements *= length_of(type);
  port.width = bits_of(type);
  return port;
}

TopModule VerilogOutline::top() const {
  TopModule top = {name_in_tree(top_), {}, {}};
  for (const pugi::xpath_node& port : top_.select_nodes("var[@dir='input' or @dir='output']"))
    top.ports.push_back(port_of(port.node()));
  const auto add_parameters = [&](pugi::xml_node module) {
    for (const pugi::xpath_node& found : module.select_nodes("var[@param or @localparam]")) {
      if (const auto value = value_of_constant(found.node().child("const")))
        top.parameters.emplace_back(name_in_tree(found.node()), *value);
    }
  };
  add_parameters(top_);
  for (const pugi::xpath_node& found : top_.select_nodes(".//instance/@defName")) {
    if (modules_.count(found.attribute().value()) != 0)
      add_parameters(modules_.at(found.attribute().value()));
  }
  return top;
}

VerilogOutline::Registers VerilogOutline::registers() const {
  Registers found;
  add_registers(top_, {}, found);
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): instances nest
void VerilogOutline::add_registers(pugi::xml_node module, const Scopes& instance,
                                   Registers& found) const {
  // An assignment has its value first, and then its target.
  static const pugi::xpath_query targets(
      ".//always[.//senitem[@edgeType='POS' or @edgeType='NEG' or @edgeType='BOTH']]"
      "//assigndly/*[2] | .//task//assigndly/*[2]");
  for (const pugi::xpath_node& target : module.select_nodes(targets))
    add_target(target.node(), module, instance, found);

  for (const pugi::xpath_node& each : module.select_nodes(".//instance")) {
    const pugi::xml_node node = each.node();
    const auto unit = modules_.find(node.attribute("defName").value());
    if (unit == modules_.end()) continue;
    const auto bounds = bounds_of(node);
    const auto [least, most] = bounds.value_or(std::pair(0, 0));
    for (std::int64_t index = least; index <= most; ++index) {
      Scopes scopes = with_blocks(instance, node);
      scopes.push_back(name_in_tree(node) + (bounds ? fmt::format("[{}]", index) : ""));
      add_registers(unit->second, scopes, found);
    }
  }
}

// NOLINTNEXTLINE(misc-no-recursion): selections nest
void VerilogOutline::add_target(pugi::xml_node target, pugi::xml_node module,
                                const Scopes& instance, Registers& found) const {
  if (is_a(target, "concat")) {
    for (const pugi::xml_node part : target.children()) add_target(part, module, instance, found);
    return;
  }
  // Of a selection, the first child is what it selects from.
  if (!is_a(target, "varref") && !is_a(target, "varxref")) {
    if (!target.first_child().empty()) add_target(target.first_child(), module, instance, found);
    return;
  }
  const std::string dotted =
      replaced(replaced(target.attribute("dotted").value(), "__BRA__", "["), "__KET__", "]");
  const Scopes through = dotted.empty() ? Scopes() : split(dotted, '.');
  const std::string first = through.empty() ? name_in_tree(target) : through[0];
  for (pugi::xml_node scope = target; scope != module.parent(); scope = scope.parent()) {
    if (!is_a(scope, "begin") && scope != module) continue;
    const pugi::xml_node declared = scope.find_child_by_attribute("name", first.c_str());
    if (declared.empty()) continue;
    if (!through.empty() && is_a(declared, "var")) {
      found.hidden.insert(fmt::format("{} in {}", first, module.attribute("origName").value()));
      return;
    }
    Scopes path = with_blocks(instance, scope);
    path.insert(path.end(), through.begin(), through.end());
    const auto inner =
        static_cast<std::ptrdiff_t>(is_a(declared, "instance") ? path.size() : instance.size());
    path.push_back(name_in_tree(target));
    found.by_path[fmt::to_string(fmt::join(path, "."))] = {
        {path.begin(), path.begin() + inner},
        fmt::to_string(fmt::join(path.begin() + inner, path.end(), "_"))};
    return;
  }
}

}  // namespace fftsim
