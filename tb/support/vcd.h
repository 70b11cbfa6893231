// A reader of value change dumps that shares nothing with the writer.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace fftsim::tb {

struct Vcd {
  struct Variable {
    std::string scope;  ///< "fast.reorder1"
    std::string name;
    std::size_t width = 0;
    std::map<std::uint64_t, std::string> values;  ///< by time, as binary digits

    const std::string& at(std::uint64_t time) const {
      return std::prev(values.upper_bound(time))->second;
    }
  };

  explicit Vcd(const std::string& text);

  const Variable& find(const std::string& scope, const std::string& name) const;

  /// The CSV of toggles that the scopes below `top` give, with the columns of `header`.
  std::string recount(const std::string& top, const std::string& header,
                      std::uint64_t period) const;

  std::string timescale;
  std::uint64_t last_time = 0;
  std::map<std::string, Variable> variables;  ///< by identifier
};

}  // namespace fftsim::tb
