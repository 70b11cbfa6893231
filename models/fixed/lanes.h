// The three lane types that clocked blocks are templates on. One is chosen for a whole run.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "models/config/config_error.h"
#include "models/fixed/arithmetic.h"
#include "models/fixed/pack.h"
#include "models/fixed/simd.h"
#include "models/fixed/word.h"

namespace fftsim {

/// 64-bit words with 128-bit products: any word format, on any processor.
template <int N>
using WideLanes = Pack<std::int64_t, N, 1>;

/// 32-bit words in vector registers, for N = 4, 8 or 16. They need `simd::available()`.
template <int N>
using NarrowLanes = Pack<std::int32_t, N, std::min(N, 8)>;

/// The widest value that narrow lanes may hold; rounding and range checks carry into the rest.
inline constexpr int kNarrowBits = 30;

/// 64-bit words with 64-bit products, in vector registers from N = 2 on. They need
/// `simd::available()` too.
template <int N>
using LongLanes = Pack<std::int64_t, N, std::min(N, 4), false, true>;

template <class Lanes>
inline constexpr bool kIsNarrow = sizeof(typename Lanes::Element) == 4;
template <class Lanes>
inline constexpr bool kIsWide = !kIsNarrow<Lanes> && !Lanes::kHoldsProducts;

/// What a configuration asks of its lanes.
struct LaneNeeds {
  bool fits_narrow = false;
  int product_bits = 0;  ///< of the widest sum of products

  /// On this processor.
  template <class Lanes>
  bool are_met_by() const {
    return kIsWide<Lanes> ||
           (simd::available() && (kIsNarrow<Lanes> ? fits_narrow : product_bits < 64));
  }

  /// Throws ConfigError.
  template <class Lanes>
  void require() const {
    if (!are_met_by<Lanes>())
      throw ConfigError("data-bits", "these lanes cannot run these words here; use WideLanes");
  }
};

/// The narrow kind is interleaved, so that no word leaves its place in a register. It is unsigned,
/// since AVX2 cannot shift it otherwise; `narrow` never sees the bits in which that differs.
template <class Lanes>
using Products =
    std::conditional_t<kIsNarrow<Lanes>,
                       Pack<std::uint64_t, Lanes::kLanes, (Lanes::kPerPart + 1) / 2, true>,
                       std::conditional_t<kIsWide<Lanes>, Pack<Int128, Lanes::kLanes, 1>, Lanes>>;

/// Calls `work()`, compiled for the instructions that `Lanes` needs.
template <class Lanes, class Work>
void run_on(const Work& work) {
  if constexpr (kIsWide<Lanes>) {
    work();
  } else {
    simd::run(work);
  }
}

/// Narrow lanes in the low halves of double words. The high halves are of no use.
template <class Lanes>
Products<Lanes> spread(const Lanes& words) {
  return Products<Lanes>::by_part([&](int p) {
    const auto pairs = reinterpret_cast<typename Products<Lanes>::Part>(words.parts[p / 2]);
    return p % 2 == 0 ? pairs : pairs >> 32;
  });
}

/// Precondition: each fits a word of the lanes.
template <class Lanes>
Lanes narrow(const Products<Lanes>& words) {
  return Lanes::by_part([&](int p) {
    if constexpr (kIsNarrow<Lanes>) {
      typename Products<Lanes>::Part merged;
      simd::merge_halves(words.parts[2 * p], words.parts[2 * p + 1] << 32, merged);
      return reinterpret_cast<typename Lanes::Part>(merged);
    } else {
      return static_cast<typename Lanes::Part>(words.parts[p]);
    }
  });
}

/// The full product in each lane. Precondition: `b` fits 32 bits.
template <class Lanes>
Products<Lanes> multiply(const Lanes& a, const Lanes& b) {
  if constexpr (kIsNarrow<Lanes>) {
    const Products<Lanes> wide_a = spread(a);
    const Products<Lanes> wide_b = spread(b);
    Products<Lanes> result;
    for (int p = 0; p < Products<Lanes>::kParts; ++p) {
      simd::multiply_low_halves(wide_a.parts[p], wide_b.parts[p], result.parts[p]);
    }
    return result;
  } else if constexpr (Lanes::kVector) {
    Lanes result;
    for (int p = 0; p < Lanes::kParts; ++p)
      simd::multiply_by_short(a.parts[p], b.parts[p], result.parts[p]);
    return result;
  } else {
    using Product = typename Products<Lanes>::Element;
    return Products<Lanes>::by_part([&](int lane) { return Product{a[lane]} * b[lane]; });
  }
}

template <class Lanes>
Products<Lanes> widen(const Lanes& words) {
  if constexpr (Lanes::kHoldsProducts) {
    return words;
  } else {
    return multiply(words, Lanes::all(1));
  }
}

/// A complex word in each lane.
template <class Lanes>
struct ComplexLanes {
  Lanes re;
  Lanes im;

  friend bool operator==(const ComplexLanes& a, const ComplexLanes& b) {
    return a.re == b.re && a.im == b.im;
  }
};

/// Where the `Count` complex words from `at(first)` on lie.
template <int Count, class At>
auto addresses_from(int first, const At& at) {
  std::array<decltype(&at(0).re), Count> addresses{};
  for (int i = 0; i < Count; ++i) addresses[i] = &at(first + i).re;
  return addresses;
}

/// Lane i takes `at(i)`, which is a reference to a Complex of words no wider than the lanes' own.
template <class Lanes, class At>
ComplexLanes<Lanes> gather(const At& at) {
  if constexpr (kIsNarrow<Lanes>) {
    Products<Lanes> pairs;
    for (int p = 0; p < Products<Lanes>::kParts; ++p) {
      const int lane = p / 2 * Lanes::kPerPart + p % 2;
      if constexpr (Lanes::kPerPart == 8) {
        simd::gather(pairs.parts[p], &at(lane), &at(lane + 2), &at(lane + 4), &at(lane + 6));
      } else {
        simd::gather(pairs.parts[p], &at(lane), &at(lane + 2));
      }
    }
    const Lanes im = Lanes::by_part([&](int p) {
      typename Products<Lanes>::Part merged;
      simd::merge_halves(pairs.parts[2 * p] >> 32, pairs.parts[2 * p + 1], merged);
      return reinterpret_cast<typename Lanes::Part>(merged);
    });
    return {narrow<Lanes>(pairs), im};
  } else if constexpr (Lanes::kVector) {
    ComplexLanes<Lanes> words;
    for (int p = 0; p < Lanes::kParts; ++p) {
      const auto pairs = addresses_from<Lanes::kPerPart>(p * Lanes::kPerPart, at);
      simd::gather_long_pairs(pairs, words.re.parts[p], words.im.parts[p]);
    }
    return words;
  } else {
    return {Lanes::generate([&](int lane) { return at(lane).re; }),
            Lanes::generate([&](int lane) { return at(lane).im; })};
  }
}

/// The reverse of `gather`: `at(i)` takes lane i.
template <class Lanes, class At>
void scatter(const ComplexLanes<Lanes>& words, const At& at) {
  if constexpr (kIsNarrow<Lanes>) {
    const Products<Lanes> re = spread(words.re);
    const auto im = Products<Lanes>::by_part([&](int p) {
      const auto both = reinterpret_cast<typename Products<Lanes>::Part>(words.im.parts[p / 2]);
      return p % 2 == 0 ? both << 32 : both;
    });
    Products<Lanes> pairs;
    for (int p = 0; p < Products<Lanes>::kParts; ++p)
      simd::merge_halves(re.parts[p], im.parts[p], pairs.parts[p]);
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      at(lane) = __builtin_bit_cast(Sample, *pairs.address(lane));
    }
  } else if constexpr (Lanes::kVector) {
    for (int p = 0; p < Lanes::kParts; ++p) {
      const auto pairs = addresses_from<Lanes::kPerPart>(p * Lanes::kPerPart, at);
      simd::scatter_long_pairs(words.re.parts[p], words.im.parts[p], pairs);
    }
  } else {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) at(lane) = {words.re[lane], words.im[lane]};
  }
}

/// Lane i takes `row[i]`, which is faster than to gather it.
template <class Lanes, class Part>
ComplexLanes<Lanes> load_row(const Complex<Part>* row) {
  if constexpr (kIsNarrow<Lanes>) {
    static_assert(sizeof(Part) == sizeof(typename Lanes::Element));
    ComplexLanes<Lanes> words;
    for (int p = 0; p < Lanes::kParts; ++p)
      simd::load_pairs(row + p * Lanes::kPerPart, words.re.parts[p], words.im.parts[p]);
    return words;
  } else {
    return gather<Lanes>([row](int lane) -> const Complex<Part>& { return row[lane]; });
  }
}

/// The reverse of `load_row`.
template <class Lanes>
void store_row(const ComplexLanes<Lanes>& words, Complex<typename Lanes::Element>* row) {
  if constexpr (kIsNarrow<Lanes>) {
    for (int p = 0; p < Lanes::kParts; ++p)
      simd::store_pairs(words.re.parts[p], words.im.parts[p], row + p * Lanes::kPerPart);
  } else {
    scatter(
        words, [row](int lane) -> auto& { return row[lane]; });
  }
}

/// Lane i goes to `bins[i]`.
template <class Lanes>
void store(const ComplexLanes<Lanes>& words, Bin* bins) {
  if constexpr (Lanes::kPerPart == 8) {
    for (int p = 0; p < Lanes::kParts; ++p)
      simd::store_widened_pairs(words.re.parts[p], words.im.parts[p], &bins[8 * p].re);
  } else if constexpr (!kIsNarrow<Lanes>) {
    store_row(words, bins);
  } else {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) bins[lane] = {words.re[lane], words.im[lane]};
  }
}

/// Fits every component into its word, and says whether one overflowed.
template <class Lanes>
bool limit(const Limiter<Lanes>& limiter, ComplexLanes<Lanes>& words) {
  if (__builtin_expect(!any(limiter.excess(words.re, words.im)), 1)) return false;
  words = {limiter.each(words.re), limiter.each(words.im)};
  return true;
}

}  // namespace fftsim
