// What golden models do alike to a frame on its way in and out.
#pragma once

#include <algorithm>

#include "models/fixed/arithmetic.h"
#include "models/golden/common/frames.h"

namespace fftsim {

/// The inverse DFT is the forward one with re and im exchanged on both sides.
template <class Word>
Complex<Word> oriented(const Complex<Word>& value, bool inverse) {
  return inverse ? Complex<Word>{value.im, value.re} : value;
}

/// Of a frame in block floating point: the least at which every component fits `width` bits, once
/// it is divided by 2^(shift + exponent) and rounded.
inline int least_exponent(const Bin* words, int count, int shift, int width, Rounding rounding) {
  Bin range;  // from re to im
  for (int place = 0; place < count; ++place) {
    const auto [re, im] = words[place];
    range = {std::min({range.re, re, im}), std::max({range.im, re, im})};
  }
  const Limiter<> limiter(width, Overflow::kWrap);
  for (int exponent = 0;; ++exponent) {
    const auto [least, most] = scaled_up(range, std::max(0, -shift - exponent));
    const Rounder<> round(std::max(0, shift + exponent), rounding);
    if (limiter.excess(round(least), round(most)) == 0) return exponent;
  }
}

}  // namespace fftsim
