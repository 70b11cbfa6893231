// The passes of the two algorithms, and where they leave the bins.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "models/blocks/common/bit_wiring.h"
#include "models/config/real_factor.h"

namespace fftsim::real_factor {

/// By the paper's names. The first algorithm is G T... K... S, and the second G F... S.
enum class PassKind : std::uint8_t {
  kG,      ///< sums and differences of mirrored samples
  kT,      ///< the same in each block, with the differences times a cosine
  kK,      ///< a recurrence along every other word
  kF,      ///< sums and differences in each block, and then each half folds onto itself
  kLastF,  ///< blocks of two words, times a cosine
  kS,      ///< joins the two cosine transforms
};

inline std::vector<PassKind> passes_of(const Config& config) {
  const int n = config.stages();
  std::vector<PassKind> passes = {PassKind::kG};
  passes.insert(passes.end(), n - 2, config.first() ? PassKind::kT : PassKind::kF);
  passes.push_back(config.first() ? PassKind::kT : PassKind::kLastF);
  if (config.first()) passes.insert(passes.end(), n - 2, PassKind::kK);
  passes.push_back(PassKind::kS);
  return passes;
}

/// Each half of the RAM ends up with the M rows of a cosine transform, and the ROM has a word for
/// each row. The first algorithm has its ROM in natural order and its RAM in bit-reversed order.
/// The second has both in one order of its own.
class RowOrder {
 public:
  explicit RowOrder(const Config& config)
      : first_(config.first()), mask_(config.half() - 1), reverse_(reversal(config.stages() - 1)) {}

  /// Of the low bits that number a row.
  std::uint32_t reversed(std::uint32_t bits) const { return reverse_(bits); }

  std::uint32_t rom_address(std::uint32_t row) const {
    return first_ ? row : reverse_(row ^ (row >> 1 & ~(row ^ (row - 1))));
  }

  /// The rest take the row's address in the ROM.
  std::uint32_t ram_address(std::uint32_t address) const {
    return first_ ? reverse_(address) : address;
  }
  bool is_odd(std::uint32_t address) const {
    return first_ ? address % 2 == 1 : address > mask_ / 2;
  }
  /// The address of row M - r, or 0 for row 0.
  std::uint32_t partner(std::uint32_t address) const {
    return first_ ? -address & mask_ : address > 1 ? address ^ 1 : address;
  }

 private:
  static BitWiring reversal(int bits) {
    std::vector<int> sources(bits);
    std::iota(sources.rbegin(), sources.rend(), 0);
    return BitWiring(sources);
  }

  bool first_;
  std::uint32_t mask_;
  BitWiring reverse_;
};

}  // namespace fftsim::real_factor
