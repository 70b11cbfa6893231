#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace fftsim {

bool is_verilog_name(std::string_view text);

/// The modules and interfaces of preprocessed Verilog: what each instantiates, and which variables
/// it assigns with `<=` on an edge. Compiled RTL shows its variables, but not which of them are
/// registers.
class VerilogOutline {
 public:
  struct Module {
    std::multimap<std::string, std::string> instances;  ///< their modules, by their names
    std::set<std::string> registers;
    std::set<std::string> interfaces;  ///< its ports and instances of such a type
    bool has_ports = false;
    bool is_interface = false;
  };

  /// Where a variable lies.
  struct Home {
    std::size_t depth = 0;  ///< so many of its scopes lead to its module's instance
    bool is_register = false;
  };

  explicit VerilogOutline(std::string_view text);

  std::vector<std::string> module_names() const;
  /// The modules with ports that no such module instantiates.
  std::vector<std::string> tops() const;

  /// `path` is a variable's scopes below `top`, and its name.
  Home home_of(const std::string& top, const std::vector<std::string>& path) const;
  /// Each interface that `top` or a module below it clocks from outside, as "b in fft_stage". Its
  /// variables are registers that `home_of` does not know of.
  std::set<std::string> clocked_interfaces(const std::string& top) const;

 private:
  std::map<std::string, Module> modules_;
};

}  // namespace fftsim
