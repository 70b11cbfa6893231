#include "sim/commands/power/liberty/logic_function.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "sim/base/text.h"

namespace fftsim {

namespace {

constexpr std::size_t kMostLetters = 4096;  // which also bounds the recursion
constexpr std::size_t kMostProducts = 1024;

using ProductList = std::vector<LogicFunction::Product>;

/// Keeps the sum free of products that others cover.
void add_product(ProductList& sum, LogicFunction::Product product) {
  const auto covers = [](const auto& a, const auto& b) {
    return (a.high & ~b.high) == 0 && (a.low & ~b.low) == 0;
  };
  if ((product.high & product.low) != 0 ||
      std::any_of(sum.begin(), sum.end(), [&](auto& other) { return covers(other, product); }))
    return;
  sum.erase(
      std::remove_if(sum.begin(), sum.end(), [&](auto& other) { return covers(product, other); }),
      sum.end());
  sum.push_back(product);
  if (sum.size() > kMostProducts) throw std::length_error("products");
}

ProductList multiplied(const ProductList& a, const ProductList& b) {
  ProductList sum;
  for (const auto& x : a) {
    for (const auto& y : b) add_product(sum, {x.high | y.high, x.low | y.low});
  }
  return sum;
}

/// As a sum that is not inverted.
ProductList plain_sum(const LogicFunction& function) {
  if (!function.is_inverted) return function.products;
  ProductList sum(1);
  for (const auto [high, low] : function.products) {
    ProductList any_fails;
    for (std::uint32_t bit = 1; bit != 0; bit <<= 1) {
      if (((high | low) & bit) != 0) any_fails.push_back({low & bit, high & bit});
    }
    sum = multiplied(sum, any_fails);
  }
  return sum;
}

// From the weakest: or, and, exclusive or, not. Juxtaposition is and.
// NOLINTBEGIN(misc-no-recursion)
struct FunctionParser {
  bool take(std::string_view marks) {
    rest = trimmed(rest);
    const bool found = !rest.empty() && marks.find(rest[0]) != std::string_view::npos;
    rest.remove_prefix(found ? 1 : 0);
    return found;
  }

  LogicFunction sum() {
    LogicFunction function = product();
    while (take("+|")) function = function | product();
    return function;
  }

  LogicFunction product() {
    LogicFunction function = parity();
    while (take("&*") || (!rest.empty() && rest.find_first_of("+|)") != 0))
      function = function & parity();
    return function;
  }

  LogicFunction parity() {
    LogicFunction function = factor();
    while (take("^")) {
      const LogicFunction other = factor();
      function = (function & ~other) | (~function & other);
    }
    return function;
  }

  LogicFunction factor() {
    if (take("!")) return ~factor();
    const bool bracketed = take("(");
    LogicFunction function = bracketed ? sum() : variable();
    if (bracketed && !take(")")) throw std::invalid_argument("bracket");
    while (take("'")) function = ~function;
    return function;
  }

  LogicFunction variable() {
    const std::string_view name = rest.substr(0, rest.find_first_of(" \t+|&*^!'()"));
    rest.remove_prefix(name.size());
    if (name == "0" || name == "1") return {{}, name == "1"};
    const std::optional<LogicFunction::Literal> literal = names(name);
    if (!literal || literal->variable >= LogicFunction::kMostVariables)
      throw std::invalid_argument("operand");
    return LogicFunction::of(*literal);
  }

  std::string_view rest;
  const LogicFunction::Names& names;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

LogicFunction LogicFunction::of(Literal literal) {
  return {{{std::uint32_t{1} << literal.variable, 0}}, literal.is_inverted};
}

std::optional<LogicFunction> LogicFunction::parse(std::string_view text, const Names& names) {
  if (text.size() > kMostLetters) return std::nullopt;
  try {
    const std::string line = replaced(std::string(text), "\\\n", " ");
    FunctionParser parser{line, names};
    LogicFunction function = parser.sum();
    if (!parser.rest.empty()) return std::nullopt;
    return function;
  } catch (const std::logic_error&) {
    return std::nullopt;
  }
}

std::uint32_t LogicFunction::support() const {
  std::uint32_t named = 0;
  for (const auto [high, low] : products) named |= high | low;
  return named;
}

std::uint64_t LogicFunction::truth_table() const {
  constexpr std::array<std::uint64_t, 6> kRows = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                  0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                  0xffff0000ffff0000, 0xffffffff00000000};
  return (*this)(kRows.data());
}

std::optional<LogicFunction::Literal> LogicFunction::literal() const {
  if (products.size() != 1 || __builtin_popcount(support()) != 1) return std::nullopt;
  return Literal{static_cast<std::size_t>(__builtin_ctz(support())),
                 is_inverted == (products[0].low == 0)};
}

LogicFunction operator~(LogicFunction function) {
  function.is_inverted = !function.is_inverted;
  return function;
}

LogicFunction operator|(const LogicFunction& a, const LogicFunction& b) {
  ProductList sum = plain_sum(a);
  for (const LogicFunction::Product& product : plain_sum(b)) add_product(sum, product);
  return {sum};
}

LogicFunction operator&(const LogicFunction& a, const LogicFunction& b) {
  return {multiplied(plain_sum(a), plain_sum(b))};
}

}  // namespace fftsim
