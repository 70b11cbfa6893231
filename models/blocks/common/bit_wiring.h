#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace fftsim {

/// Crossed wires: bit i of the result is bit `sources[i]` of the input.
///
///     BitWiring({1, 2, 0})(0b001) == 0b100
class BitWiring {
 public:
  explicit BitWiring(const std::vector<int>& sources)
      : table_(std::size_t{2} << *std::max_element(sources.begin(), sources.end())),
        mask_(table_.size() - 1) {
    for (std::uint32_t input = 0; input < table_.size(); ++input) {
      for (std::size_t bit = 0; bit < sources.size(); ++bit) {
        table_[input] |= (input >> sources[bit] & 1U) << bit;
      }
    }
  }

  /// `bits` wires whose top ones come round to the bottom as the rest move up by `distance`.
  static BitWiring rotation(int bits, int distance) {
    std::vector<int> sources(bits);
    std::iota(sources.begin(), sources.end(), 0);
    std::rotate(sources.begin(), sources.end() - distance, sources.end());
    return BitWiring(sources);
  }

  static BitWiring straight(int bits) { return rotation(bits, 0); }

  /// The bits of the input, up to the highest that it uses.
  int source_bits() const { return __builtin_popcount(mask_); }

  std::uint32_t operator()(std::uint32_t input) const { return table_[input & mask_]; }

 private:
  std::vector<std::uint32_t> table_;
  std::uint32_t mask_;
};

}  // namespace fftsim
