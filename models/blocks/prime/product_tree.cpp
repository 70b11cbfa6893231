#include "models/blocks/prime/product_tree.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

#include "models/blocks/prime/buses.h"

namespace fftsim::prime {
namespace {

constexpr int kFanIn = ProductTree::kFanIn;

/// Re and im of a sum; and four taps, each either a sample or a product.
using Pair = simd::Vector<std::uint64_t, 2>;
using Quad = simd::Vector<std::uint64_t, 4>;

int groups_of(int terms) { return (terms + kFanIn - 1) / kFanIn; }

void store(const Pair& sum, Bin& node) {
  std::memcpy(static_cast<void*>(&node), &sum, sizeof(sum));
}

void add_group(const Bin* terms, Bin& node) {
  Pair sum = {};
  for (int k = 0; k < kFanIn; ++k) {
    Pair term;
    std::memcpy(&term, &terms[k], sizeof(term));
    sum += term;
  }
  store(sum, node);
}

template <bool IsComplex>
void multiply_group(const Sample* words, const Sample* coefficients, Bin& node) {
  Bin sum;
  for (int k = 0; k < kFanIn; ++k) {
    const std::int64_t c = coefficients[k].re;
    const std::int64_t s = IsComplex ? coefficients[k].im : 0;
    sum.re += words[k].re * c - words[k].im * s;
    sum.im += words[k].im * c + words[k].re * s;
  }
  node = sum;
}

template <bool IsComplex>
void multiply_group_in_vectors(const Sample* words, const Sample* coefficients, Bin& node) {
  using Unaligned [[gnu::may_alias, gnu::aligned(4)]] = Quad;
  Quad re = {};
  Quad im = {};
  for (int k = 0; k < kFanIn; k += 4) {
    const Quad x = *reinterpret_cast<const Unaligned*>(words + k);
    const Quad c = *reinterpret_cast<const Unaligned*>(coefficients + k);
    const Quad y = x >> 32;
    Quad product;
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
  const Quad halves =
      __builtin_shufflevector(re, im, 0, 4, 2, 6) + __builtin_shufflevector(re, im, 1, 5, 3, 7);
  store(
      __builtin_shufflevector(halves, halves, 0, 1) + __builtin_shufflevector(halves, halves, 2, 3),
      node);
}

}  // namespace

template <bool IsComplex, bool UseSimd>
void ProductTree::load(ProductTree& tree, const Sample* words, std::uint32_t levels) {
  const auto work = [&tree, words, levels] {
    Bin* const nodes = tree.nodes_.data();
    // From the root down, so that each level takes what the one below held before the edge.
    for (std::size_t l = tree.levels_.size() - 1; l > 0; --l) {
      if ((levels >> l & 1) == 0) continue;
      const auto [first, count] = tree.levels_[l];
      const Bin* terms = nodes + tree.levels_[l - 1].first;
      for (int j = 0; j < count; ++j) add_group(terms + kFanIn * j, nodes[first + j]);
    }
    if ((levels & 1) == 0) return;
    const Sample* const coefficients = tree.coefficients_.data();
    for (std::ptrdiff_t j = 0, count = tree.levels_[0].count; j < count; ++j) {
      if constexpr (UseSimd) {
        multiply_group_in_vectors<IsComplex>(words + kFanIn * j, coefficients + kFanIn * j,
                                             nodes[j]);
      } else {
        multiply_group<IsComplex>(words + kFanIn * j, coefficients + kFanIn * j, nodes[j]);
      }
    }
  };
  if constexpr (UseSimd) {
    simd::run(work);
  } else {
    work();
  }
}

ProductTree::ProductTree(std::vector<Sample> coefficients, bool complex, int product_bits,
                         bool use_simd)
    : taps_(static_cast<int>(coefficients.size())),
      product_bits_(product_bits),
      load_(use_simd && simd::available() ? (complex ? load<true, true> : load<false, true>)
                                          : (complex ? load<true, false> : load<false, false>)),
      coefficients_(std::move(coefficients)) {
  coefficients_.resize(kFanIn * groups_of(taps_));
  levels_ = {{0, groups_of(taps_)}};
  while (levels_.size() == 1 || levels_.back().count > 1) {
    const Level below = levels_.back();
    levels_.push_back({below.first + kFanIn * groups_of(below.count), groups_of(below.count)});
  }
  nodes_.resize(levels_.back().first + 1);
  all_levels_ = low_mask(static_cast<int>(levels_.size()));
}

void ProductTree::list_registers(RegisterList& list) const {
  const auto depth = static_cast<int>(levels_.size());
  list.add("valid_q", valid_, depth);
  list.add("wanted_q", wanted_, depth - 1);
  list_complex_array(list, "group_", nodes_.data(), levels_[0].count,
                     product_bits_ + std::min(kFanInBits, ceil_log2(taps_)));
  int number = 0;
  for (int l = depth - 1; l > 0; --l) {
    for (int j = 0; j < levels_[l].count; ++j) {
      list_complex(list, "sum_", nodes_[levels_[l].first + j], product_bits_ + ceil_log2(taps_),
                   "[" + std::to_string(number++) + "]");
    }
  }
  list.valid = {"valid_q", depth - 1};
  list.frame_beats = taps_;
}

}  // namespace fftsim::prime
