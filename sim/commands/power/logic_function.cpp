#include "sim/commands/power/logic_function.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostLetters = 1024;  // which also bounds the recursion
constexpr std::array<std::uint64_t, LogicFunction::kMostVariables> kVariableTables = {
    0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
    0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};

// From the weakest: or, and, exclusive or, not. Juxtaposition is and.
// NOLINTBEGIN(misc-no-recursion)
struct FunctionParser {
  bool take(std::string_view marks) {
    rest = trimmed(rest);
    const bool found = !rest.empty() && marks.find(rest[0]) != std::string_view::npos;
    rest.remove_prefix(found ? 1 : 0);
    return found;
  }

  std::uint64_t sum() {
    std::uint64_t table = product();
    while (take("+|")) table |= product();
    return table;
  }

  std::uint64_t product() {
    std::uint64_t table = parity();
    while (take("&*") || (!rest.empty() && rest.find_first_of("+|)") != 0)) table &= parity();
    return table;
  }

  std::uint64_t parity() {
    std::uint64_t table = factor();
    while (take("^")) table ^= factor();
    return table;
  }

  std::uint64_t factor() {
    if (take("!")) return ~factor();
    const bool bracketed = take("(");
    std::uint64_t table = bracketed ? sum() : variable();
    if (bracketed && !take(")")) throw std::invalid_argument("bracket");
    while (take("'")) table = ~table;
    return table;
  }

  std::uint64_t variable() {
    const std::string name(rest.substr(0, rest.find_first_of(" \t+|&*^!'()")));
    rest.remove_prefix(name.size());
    if (name.empty()) throw std::invalid_argument("operand");
    if (name == "0" || name == "1") return name == "0" ? 0 : ~std::uint64_t{0};
    const std::size_t place = std::find(names.begin(), names.end(), name) - names.begin();
    if (place == names.size()) names.push_back(name);
    return kVariableTables.at(place);
  }

  std::string_view rest;
  std::vector<std::string> names;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::optional<LogicFunction> LogicFunction::parse(std::string_view text) {
  if (text.size() > kMostLetters) return std::nullopt;
  try {
    FunctionParser parser{text, {}};
    const std::uint64_t table = parser.sum();
    if (!parser.rest.empty()) return std::nullopt;
    return LogicFunction{parser.names, table};
  } catch (const std::logic_error&) {
    return std::nullopt;
  }
}

}  // namespace fftsim
