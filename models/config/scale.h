// The formats of a rounding, and of a rotator that ends in one.
#pragma once

#include <algorithm>

namespace fftsim {

/// The bits of the exponent of a frame in block floating point.
inline constexpr int kExponentBits = 5;

/// One rounding. It drops `shift` bits, and as many more as the top bits of the beat's tag say.
struct Scale {
  int in_width = 0;
  int out_width = 0;
  int shift = 0;  ///< if negative, it appends zeros
  int shift_bits = 0;
  int most_shift = 0;  ///< that a tag can ask for
  int tag_bits = 0;    ///< those below the shift, which go on
  bool can_overflow = false;

  int appended_bits() const { return shift < 0 ? -shift : 0; }
  int rounded_width() const {
    return can_overflow ? std::max(out_width, in_width + 1 - shift) : out_width;
  }
};

struct Rotation {
  int width = 0;  ///< of the words that it turns
  Scale scale;    ///< of their products
  int multipliers = 4;
  bool is_by_lane = false;  ///< each lane has its own twiddle, and that of lane 0 is 1
};

}  // namespace fftsim
