#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fftsim {

/// A Boolean function of up to six variables.
struct LogicFunction {
  static constexpr std::size_t kMostVariables = 6;

  std::vector<std::string> variables;
  std::uint64_t table = 0;  ///< bit i is the value where variable k is bit k of i

  /// From Liberty's notation, such as "!(A B) + C'". Nothing if it is no such function.
  static std::optional<LogicFunction> parse(std::string_view text);

  bool is_identity() const { return variables.size() == 1 && (table & 3) == 2; }
  bool is_inversion() const { return variables.size() == 1 && (table & 3) == 1; }
};

}  // namespace fftsim
