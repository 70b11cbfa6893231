#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/simd.h"
#include "models/fixed/word.h"

namespace fftsim::prime {

/// The exact sum of words times fixed coefficients. Each node of its first level multiplies and
/// adds eight neighbouring taps, and each later one adds eight nodes. Latency: a clock a level, of
/// which there are at least two.
class ProductTree {
 public:
  static constexpr int kFanInBits = 3;
  static constexpr int kFanIn = 1 << kFanInBits;

  /// Unless they are `complex`, only the real parts of the coefficients count. Without `use_simd`
  /// it computes as on a processor that has no vector unit.
  ProductTree(std::vector<Sample> coefficients, bool complex, int product_bits,
              bool use_simd = true);

  /// `advance` reads so many words. Those beyond the last tap do not matter.
  std::size_t padded_taps() const { return coefficients_.size(); }

  /// An enabled edge. Only a step that is `wanted` loads the sums.
  void advance(const Sample* words, bool valid, bool wanted) {
    valid_ = (2 * valid_ + (valid ? 1 : 0)) & all_levels_;
    const std::uint32_t loads = 2 * wanted_ + (wanted ? 1 : 0);
    if (loads == 0) return;
    wanted_ = loads & all_levels_ / 2;
    load_(*this, words, loads);
  }

  void reset() { valid_ = wanted_ = 0; }

  bool valid() const { return valid_ > all_levels_ / 2; }
  const Bin& sum() const { return nodes_.back(); }

  /// The first level is `group_`. The others are `sum_`, numbered from the root down.
  void list_registers(RegisterList& list) const;

 private:
  struct Level {
    int first;  // in `nodes_`
    int count;
  };

  /// Loads the levels whose bits are set.
  template <bool IsComplex, bool UseSimd>
  static void load(ProductTree& tree, const Sample* words, std::uint32_t levels);

  std::uint32_t valid_ = 0;   // a bit for each level
  std::uint32_t wanted_ = 0;  // and for each but the last
  std::uint32_t all_levels_ = 0;
  int taps_;
  int product_bits_;
  void (*load_)(ProductTree&, const Sample*, std::uint32_t);
  std::vector<Sample> coefficients_;
  std::vector<Level> levels_;
  std::vector<Bin> nodes_;  // each level but the last is padded with zeros to whole groups
};

}  // namespace fftsim::prime
