#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/tap_vectors.h"

namespace fftsim::prime {

/// The exact sum of words times fixed coefficients. Each node of its first level multiplies and
/// adds a group of taps, and each later one adds a group of nodes. Latency: a clock a level, of
/// which there are at least two.
template <bool IsComplex>
class ProductTree {
 public:
  /// Unless `IsComplex`, only the real parts of the coefficients count. Without `use_simd` it
  /// computes as on a processor that has no vector unit. Precondition: at most 4096 taps.
  ProductTree(const std::vector<Sample>& coefficients, int product_bits, bool use_simd = true)
      : use_simd_(use_simd && simd::available()),
        taps_(static_cast<int>(coefficients.size())),
        product_bits_(product_bits),
        coefficients_(taps_) {
    for (int r = 0; r < taps_; ++r) coefficients_[r] = coefficients[r];
    levels_[0] = {0, groups_of(taps_)};
    for (; depth_ == 1 || levels_[depth_ - 1].count > 1; ++depth_) {
      const Level& below = levels_[depth_ - 1];
      const int count = groups_of(below.count);
      levels_.at(depth_) = {below.first + kGroup * count, count};
    }
    nodes_.resize(levels_[depth_ - 1].first + 1);
    below_root_ = low_mask(depth_ - 1);
  }

  /// An enabled edge. Only a step that is `wanted` loads the sums.
  void advance(const TapWords& words, bool valid, bool wanted) {
    valid_ = 2 * (valid_ & below_root_) + (valid ? 1 : 0);
    const std::uint32_t loads = 2 * wanted_ + (wanted ? 1 : 0);
    if (loads == 0) return;
    wanted_ = loads & below_root_;
    // From the root down, so that each level takes what the one below held before the edge.
#pragma GCC unroll 4
    for (int l = kMostLevels - 1; l > 0; --l) {
      if ((loads >> l & 1) != 0) add_level(levels_[l - 1], levels_[l]);
    }
    if (!wanted) return;
    if (use_simd_) {
      simd::run([this, &words] { multiply_in_vectors(words); });
    } else {
      multiply(words);
    }
  }

  void reset() { valid_ = wanted_ = 0; }

  bool valid() const { return valid_ > below_root_; }
  const Bin& sum() const { return nodes_.back(); }

  /// The first level is `group_`. The others are `sum_`, numbered from the root down.
  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_, depth_);
    list.add("wanted_q", wanted_, depth_ - 1);
    list_complex_array(list, "group_", nodes_.data(), levels_[0].count,
                       product_bits_ + std::min(kGroupBits, ceil_log2(taps_)));
    int number = 0;
    for (int l = depth_ - 1; l > 0; --l) {
      for (int j = 0; j < levels_[l].count; ++j) {
        list_complex(list, "sum_", nodes_[levels_[l].first + j], product_bits_ + ceil_log2(taps_),
                     "[" + std::to_string(number++) + "]");
      }
    }
    list.valid = {"valid_q", depth_ - 1};
    list.frame_beats = taps_;
  }

 private:
  static constexpr int kMostLevels = 4;

  struct Level {
    std::ptrdiff_t first;  // in `nodes_`
    int count;
  };

  void add_level(const Level& below, const Level& level) {
    const Bin* terms = nodes_.data() + below.first;
    Bin* node = nodes_.data() + level.first;
    // Each level starts where the terms of its last node end.
    const Bin* const end = node;
    do {
      Duo sum = {};
      for (int k = 0; k < kGroup; ++k) {
        Duo term;
        load_vector(terms + k, term);
        sum += term;
      }
      store_vector(sum, node++);
      terms += kGroup;
    } while (terms != end);
  }

  void multiply(const TapWords& words) {
    std::fill_n(nodes_.begin(), levels_[0].count, Bin{});
    for (int r = 0; r < taps_; ++r) {
      const std::int64_t c = coefficients_[r].re;
      const std::int64_t s = IsComplex ? coefficients_[r].im : 0;
      nodes_[r / kGroup].re += words[r].re * c - words[r].im * s;
      nodes_[r / kGroup].im += words[r].im * c + words[r].re * s;
    }
  }

  void multiply_in_vectors(const TapWords& words) {
    const Sample* coefficients = coefficients_.begin();
    Bin* node = nodes_.data();
    const Sample* tile = words.begin();
    const Sample* const end = words.end();
    do {
      Quad re = {};
      Quad im = {};
#pragma GCC unroll 4
      for (int k = 0; k < TapWords::kTile; k += TapWords::kPerVector) {
        multiply_four(tile + k, coefficients + k, re, im);
      }
      store_vector(
          __builtin_shufflevector(re, im, 0, 4, 2, 6) + __builtin_shufflevector(re, im, 1, 5, 3, 7),
          node);
      node += 2;
      tile += TapWords::kTile;
      coefficients += TapWords::kTile;
    } while (tile != end);
  }

  /// Adds the products of four taps to `re` and `im`.
  static void multiply_four(const Sample* words, const Sample* coefficients, Quad& re, Quad& im) {
    Quad x;
    Quad c;
    Quad product;
    load_once(words, x);
    load_once(coefficients, c);
    const Quad y = x >> 32;
    simd::multiply_low_halves(x, c, product);
    re += product;
    simd::multiply_low_halves(y, c, product);
    im += product;
    if constexpr (IsComplex) {
      const Quad s = c >> 32;
      simd::multiply_low_halves(y, s, product);
      re -= product;
      simd::multiply_low_halves(x, s, product);
      im += product;
    }
  }

  std::uint32_t valid_ = 0;   // a bit for each level
  std::uint32_t wanted_ = 0;  // and for each below the root
  std::uint32_t below_root_ = 0;
  bool use_simd_;
  int taps_;
  int product_bits_;
  int depth_ = 1;
  std::array<Level, kMostLevels> levels_{};
  TapWords coefficients_;
  LineArray<Bin> nodes_;  // each level below the root is filled up to whole groups with zeros
};

}  // namespace fftsim::prime
