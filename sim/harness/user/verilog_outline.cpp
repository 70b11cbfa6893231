#include "sim/harness/user/verilog_outline.h"

#include <algorithm>
#include <cctype>

#include "sim/base/text.h"

namespace fftsim {
namespace {

using Tokens = std::vector<std::string_view>;

bool is_name_letter(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
}

std::size_t token_size(std::string_view text) {
  const auto through = [&](std::string_view end) {
    return std::min(text.find(end, 1), text.size() - end.size()) + end.size();
  };
  if (is_name_letter(text[0]))
    return std::find_if_not(text.begin(), text.end(), is_name_letter) - text.begin();
  if (starts_with(text, "/*")) return through("*/");
  if (starts_with(text, "//") || text[0] == '`') return through("\n");
  if (text[0] == '\\') return std::min(text.size(), text.find_first_of(" \t\n"));
  if (text[0] != '"') return starts_with(text, "<=") ? 2 : 1;
  std::size_t size = 1;
  while (size < text.size() && text[size] != '"') size += text[size] == '\\' ? 2 : 1;
  return std::min(size + 1, text.size());
}

Tokens tokens_of(std::string_view text) {
  Tokens tokens;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_size(text));
    text.remove_prefix(token.size());
    if (token[0] > ' ' && token[0] != '`' && (token[0] != '/' || token.size() == 1))
      tokens.push_back(token);
  }
  return tokens;
}

bool is_any(std::string_view token, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), token) != words.end();
}

/// The tokens of one module.
class ModuleScanner {
 public:
  ModuleScanner(const Tokens& tokens, std::size_t first, std::size_t end)
      : tokens_(tokens), first_(first), end_(end) {}

  void find_instances(const std::map<std::string, VerilogOutline::Module>& known,
                      VerilogOutline::Module& module) const {
    for (std::size_t i = first_; i < end_; ++i) {
      if (!is_name_letter(at(i)[0]) || known.count(std::string(at(i))) == 0) continue;
      std::size_t next = at(i + 1) == "#" ? after(i + 2) : i + 1;
      while (is_verilog_name(at(next))) {
        const std::string_view name = at(next++);
        while (at(next) == "[") next = after(next);
        if (at(next) != "(") break;
        module.instances.emplace(name, at(i));
        if (at(next = after(next)) != ",") break;
        ++next;
      }
    }
  }

  void find_interfaces(const std::map<std::string, VerilogOutline::Module>& known,
                       VerilogOutline::Module& module) const {
    for (std::size_t i = first_; i < end_; ++i) {
      const auto type = known.find(std::string(at(i)));
      if (at(i) != "interface" && (type == known.end() || !type->second.is_interface)) continue;
      const std::size_t name = at(i + 1) == "#" ? after(i + 2) : at(i + 1) == "." ? i + 3 : i + 1;
      module.interfaces.emplace(at(name));
    }
  }

  void find_registers(VerilogOutline::Module& module) const {
    bool is_clocked = false;
    bool has_assigned = false;  // in this statement, so that `<=` compares
    Tokens targets;
    for (std::size_t i = first_; i < end_; i = after(i)) {
      const std::string_view token = at(i);
      if (starts_with(token, "always") || is_any(token, {"initial", "function", "assign"}))
        is_clocked = false;
      if (token == "@" && mentions_edge(i + 1)) is_clocked = true;
      if (token == "<=" && is_clocked && !has_assigned)
        module.registers.insert(targets.begin(), targets.end());
      has_assigned = token != ";" && (has_assigned || token == "=" || token == "<=");
      if (token == "{") {
        targets.clear();
        for (std::size_t k = i + 1, end = after(i); k < end; k = at(k) == "{" ? k + 1 : after(k)) {
          if (is_verilog_name(at(k))) targets.push_back(at(k));
        }
      } else if (is_verilog_name(token) && at(i - 1) != ".") {
        targets = {token};
      }
    }
  }

  bool has_ports() const {
    return std::any_of(&tokens_[first_], &tokens_[first_] + (end_ - first_),
                       [](std::string_view token) { return token == "output"; }) &&
           at(first_) != ";";
  }

 private:
  std::string_view at(std::size_t i) const { return i < end_ ? tokens_[i] : ";"; }

  /// The place after token `i`, or after the bracket that closes it.
  std::size_t after(std::size_t i) const {
    int depth = 0;
    do {
      depth += is_any(at(i), {"(", "[", "{"}) ? 1 : is_any(at(i), {")", "]", "}"}) ? -1 : 0;
    } while (++i < end_ && depth > 0);
    return i;
  }

  bool mentions_edge(std::size_t i) const {
    for (const std::size_t end = after(i); i < end; ++i) {
      if (is_any(at(i), {"posedge", "negedge", "edge"})) return true;
    }
    return false;
  }

  const Tokens& tokens_;
  std::size_t first_;
  std::size_t end_;
};

}  // namespace

bool is_verilog_name(std::string_view text) {
  return !text.empty() &&
         (std::isalpha(static_cast<unsigned char>(text[0])) != 0 || text[0] == '_') &&
         std::all_of(text.begin(), text.end(), is_name_letter);
}

VerilogOutline::VerilogOutline(std::string_view text) {
  const Tokens tokens = tokens_of(text);
  std::vector<std::pair<std::string, ModuleScanner>> bodies;
  for (std::size_t i = 0; i + 3 < tokens.size(); ++i) {
    const bool is_interface = tokens[i] == "interface";
    if (tokens[i] != "module" && !is_interface) continue;
    i += is_any(tokens[i + 1], {"automatic", "static"}) ? 2 : 1;
    const std::size_t end = std::find(&tokens[i + 1], tokens.data() + tokens.size(),
                                      is_interface ? "endinterface" : "endmodule") -
                            tokens.data();
    bodies.emplace_back(tokens[i], ModuleScanner(tokens, i + 1, end));
    Module& module = modules_[bodies.back().first];
    module.is_interface = is_interface;
    module.has_ports = !is_interface && bodies.back().second.has_ports();
    i = end;
  }
  for (const auto& [name, body] : bodies) {
    body.find_instances(modules_, modules_[name]);
    body.find_interfaces(modules_, modules_[name]);
    body.find_registers(modules_[name]);
  }
}

std::vector<std::string> VerilogOutline::module_names() const {
  std::vector<std::string> names;
  for (const auto& [name, module] : modules_) {
    if (!module.is_interface) names.push_back(name);
  }
  return names;
}

std::vector<std::string> VerilogOutline::tops() const {
  std::set<std::string> used;
  for (const auto& [name, module] : modules_) {
    for (const auto& [instance, type] : module.instances) {
      if (module.has_ports && type != name) used.insert(type);
    }
  }
  std::vector<std::string> names;
  for (const auto& [name, module] : modules_) {
    if (module.has_ports && used.count(name) == 0) names.push_back(name);
  }
  return names;
}

// The branches of a generate block may give one instance name to several modules.
VerilogOutline::Home VerilogOutline::home_of(const std::string& top,
                                             const std::vector<std::string>& path) const {
  std::set<const Module*> modules = {&modules_.at(top)};
  Home home;
  for (std::size_t level = 0; level + 1 < path.size(); ++level) {
    std::set<const Module*> inner;
    for (const Module* module : modules) {
      const auto [first, end] =
          module->instances.equal_range(path[level].substr(0, path[level].find('[')));
      for (auto instance = first; instance != end; ++instance)
        inner.insert(&modules_.at(instance->second));
    }
    if (inner.empty()) continue;
    modules = inner;
    home.depth = level + 1;
  }
  home.is_register = std::any_of(modules.begin(), modules.end(), [&](const Module* module) {
    return module->registers.count(path.back()) != 0;
  });
  return home;
}

std::set<std::string> VerilogOutline::clocked_interfaces(const std::string& top) const {
  std::set<std::string> found;
  std::vector<std::string> used = {top};
  for (std::size_t i = 0; i < used.size(); ++i) {
    const Module& module = modules_.at(used[i]);
    for (const std::string& name : module.interfaces) {
      if (module.registers.count(name) != 0) found.insert(name + " in " + used[i]);
    }
    for (const auto& [instance, type] : module.instances) {
      if (std::count(used.begin(), used.end(), type) == 0) used.push_back(type);
    }
  }
  return found;
}

}  // namespace fftsim
