// The two lane types that clocked blocks are templates on. One is chosen for a whole run.
#pragma once

#include <algorithm>
#include <cstdint>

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

/// Words of twice the width. The narrow kind is interleaved, so that no word leaves its place in
/// a register. It is unsigned, since AVX2 cannot shift it otherwise; `narrow` never sees the bits
/// in which that differs.
template <class Lanes>
using Products =
    std::conditional_t<Lanes::kVector,
                       Pack<std::uint64_t, Lanes::kLanes, (Lanes::kPerPart + 1) / 2, true>,
                       Pack<Int128, Lanes::kLanes, 1>>;

/// Calls `work()`, compiled for the instructions that `Lanes` needs.
template <class Lanes, class Work>
void run_on(const Work& work) {
  if constexpr (Lanes::kVector) {
    simd::run(work);
  } else {
    work();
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

/// The low half of each word.
template <class Lanes>
Lanes narrow(const Products<Lanes>& words) {
  return Lanes::by_part([&](int p) {
    if constexpr (Lanes::kVector) {
      typename Products<Lanes>::Part merged;
      simd::merge_halves(words.parts[2 * p], words.parts[2 * p + 1] << 32, merged);
      return reinterpret_cast<typename Lanes::Part>(merged);
    } else {
      return static_cast<std::int64_t>(words[p]);
    }
  });
}

/// The full product in each lane.
template <class Lanes>
Products<Lanes> multiply(const Lanes& a, const Lanes& b) {
  if constexpr (Lanes::kVector) {
    const Products<Lanes> wide_a = spread(a);
    const Products<Lanes> wide_b = spread(b);
    Products<Lanes> result;
    for (int p = 0; p < Products<Lanes>::kParts; ++p) {
      simd::multiply_low_halves(wide_a.parts[p], wide_b.parts[p], result.parts[p]);
    }
    return result;
  } else {
    return Products<Lanes>::by_part([&](int lane) { return Int128{a[lane]} * b[lane]; });
  }
}

template <class Lanes>
Products<Lanes> widen(const Lanes& words) {
  return multiply(words, Lanes::all(1));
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

/// Lane i takes `at(i)`, which is a reference to a Complex of the lanes' own words.
template <class Lanes, class At>
ComplexLanes<Lanes> gather(const At& at) {
  if constexpr (Lanes::kVector) {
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
  } else {
    return {Lanes::generate([&](int lane) { return at(lane).re; }),
            Lanes::generate([&](int lane) { return at(lane).im; })};
  }
}

/// The reverse of `gather`: `at(i)` takes lane i.
template <class Lanes, class At>
void scatter(const ComplexLanes<Lanes>& words, const At& at) {
  if constexpr (Lanes::kVector) {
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
  } else {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) at(lane) = {words.re[lane], words.im[lane]};
  }
}

/// Lane i takes `row[i]`, which is faster than to gather it.
template <class Lanes, class Part>
ComplexLanes<Lanes> load_row(const Complex<Part>* row) {
  if constexpr (Lanes::kVector) {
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
  if constexpr (Lanes::kVector) {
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
  } else {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) bins[lane] = {words.re[lane], words.im[lane]};
  }
}

/// Fits every component into its word, and says whether one overflowed.
template <class Lanes>
bool limit(const Limiter<Lanes>& limiter, ComplexLanes<Lanes>& words) {
  if (!any(limiter.excess(words.re, words.im))) return false;
  words = {Lanes::generate([&](int lane) { return limiter(words.re[lane]); }),
           Lanes::generate([&](int lane) { return limiter(words.im[lane]); })};
  return true;
}

}  // namespace fftsim
