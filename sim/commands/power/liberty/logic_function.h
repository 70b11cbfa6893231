#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace fftsim {

/// A Boolean function of a cell's pins: a sum of products, or its inverse. The default is 0.
struct LogicFunction {
  static constexpr std::size_t kMostVariables = 32;

  /// A bit for each variable that must be high, and for each that must be low.
  struct Product {
    std::uint32_t high = 0;
    std::uint32_t low = 0;
    bool operator==(const Product& other) const { return high == other.high && low == other.low; }
  };
  struct Literal {
    std::size_t variable = 0;
    bool is_inverted = false;
  };
  /// What a name stands for, if anything.
  using Names = std::function<std::optional<Literal>(std::string_view)>;

  std::vector<Product> products;
  bool is_inverted = false;

  static LogicFunction of(Literal literal);
  /// From Liberty's notation, such as "!(A B) + C'". Nothing if it is no such function.
  static std::optional<LogicFunction> parse(std::string_view text, const Names& names);

  /// Evaluates 64 cases at once, from a word for each variable.
  std::uint64_t operator()(const std::uint64_t* values) const {
    std::uint64_t sum = 0;
    for (const auto [high, low] : products) {
      std::uint64_t product = ~std::uint64_t{0};
      for (std::uint32_t rest = high; rest != 0; rest &= rest - 1)
        product &= values[__builtin_ctz(rest)];
      for (std::uint32_t rest = low; rest != 0; rest &= rest - 1)
        product &= ~values[__builtin_ctz(rest)];
      sum |= product;
    }
    return is_inverted ? ~sum : sum;
  }

  /// A bit for each variable that it names.
  std::uint32_t support() const;
  bool reads(std::size_t variable) const {
    return variable < kMostVariables && (support() >> variable & 1) != 0;
  }
  /// Bit i is the value where variable k is bit k of i. Precondition: it names only the first six.
  std::uint64_t truth_table() const;
  /// If it is just one variable, or its inverse.
  std::optional<Literal> literal() const;

  bool operator==(const LogicFunction& other) const {
    return products == other.products && is_inverted == other.is_inverted;
  }
};

LogicFunction operator~(LogicFunction function);
/// Each throws std::length_error for a result of more products than any cell has.
LogicFunction operator|(const LogicFunction& a, const LogicFunction& b);
LogicFunction operator&(const LogicFunction& a, const LogicFunction& b);

}  // namespace fftsim
