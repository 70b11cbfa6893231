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

/// Words of twice the width. The narrow kind is unsigned, since AVX2 cannot shift it otherwise;
/// `narrow` never sees the bits in which that differs.
template <class Lanes>
using Products = std::conditional_t<Lanes::kVector, Pack<std::uint64_t, Lanes::kLanes, 4>,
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

template <class Lanes>
Products<Lanes> widen(const Lanes& words) {
  if constexpr (Lanes::kVector) {
    Products<Lanes> result;
    for (int p = 0; p < Lanes::kParts; ++p) {
      const auto& part = words.parts[p];
      simd::sign_extend(__builtin_shufflevector(part, part, 0, 1, 2, 3), result.parts[2 * p]);
      if constexpr (Lanes::kPerPart == 8) {
        simd::sign_extend(__builtin_shufflevector(part, part, 4, 5, 6, 7), result.parts[2 * p + 1]);
      }
    }
    return result;
  } else {
    return Products<Lanes>::by_part([&](int lane) { return words[lane]; });
  }
}

/// The low half of each word.
template <class Lanes>
Lanes narrow(const Products<Lanes>& words) {
  using Halves = simd::Vector<std::int32_t, 8>;
  return Lanes::by_part([&](int p) {
    if constexpr (Lanes::kPerPart == 8) {
      return __builtin_shufflevector(reinterpret_cast<Halves>(words.parts[2 * p]),
                                     reinterpret_cast<Halves>(words.parts[2 * p + 1]), 0, 2, 4, 6,
                                     8, 10, 12, 14);
    } else if constexpr (Lanes::kPerPart == 4) {
      return __builtin_convertvector(words.parts[p], simd::Words);
    } else {
      return static_cast<std::int64_t>(words[p]);
    }
  });
}

/// The full product in each lane.
template <class Lanes>
Products<Lanes> multiply(const Lanes& a, const Lanes& b) {
  if constexpr (Lanes::kVector) {
    const Products<Lanes> wide_a = widen(a);
    const Products<Lanes> wide_b = widen(b);
    Products<Lanes> result;
    for (int p = 0; p < Products<Lanes>::kParts; ++p) {
      simd::multiply(wide_a.parts[p], wide_b.parts[p], result.parts[p]);
    }
    return result;
  } else {
    return Products<Lanes>::by_part([&](int lane) { return Int128{a[lane]} * b[lane]; });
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

/// Fits every component into its word, and says whether one overflowed.
template <class Lanes>
bool limit(const Limiter& limiter, ComplexLanes<Lanes>& words) {
  if (!any(limiter.excess(words.re) | limiter.excess(words.im))) return false;
  words = {Lanes::generate([&](int lane) { return limiter(words.re[lane]); }),
           Lanes::generate([&](int lane) { return limiter(words.im[lane]); })};
  return true;
}

}  // namespace fftsim
