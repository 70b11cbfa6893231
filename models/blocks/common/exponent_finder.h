#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "models/config/scale.h"
#include "models/fixed/lanes.h"

namespace fftsim {

/// The comparators of block floating point: bit e of the result is set if a component would not fit
/// the output, were it rounded with the exponent e.
class ExponentFinder {
 public:
  /// For a core without block floating point, it has no bits.
  ExponentFinder() = default;

  /// `scale` is that of the rounding by the exponent.
  ExponentFinder(const Scale& scale, Rounding rounding) {
    for (int exponent = 0; exponent < scale.most_shift; ++exponent) {
      const int shift = scale.shift + exponent;
      // A tie goes up, or to the even side: beyond the largest word, and onto the least.
      const bool rounds = shift > 0 && rounding != Rounding::kTruncate;
      const Int128 half = rounds ? Int128{1} << (shift - 1) : 0;
      const Int128 limit = Int128{1} << (scale.out_width - 1 + shift);
      const auto word = [](Int128 value) {
        constexpr Int128 kBeyondAll = Int128{1} << 62;
        return static_cast<std::int64_t>(std::clamp(value, -kBeyondAll, kBeyondAll));
      };
      ranges_.push_back({word(-limit - half), word(limit - half)});
    }
  }

  int bits() const { return static_cast<int>(ranges_.size()); }

  /// Adds the bits of `x` to `misfits`.
  template <class Lanes>
  std::uint32_t operator()(std::uint32_t misfits, const ComplexLanes<Lanes>& x) const {
    std::int64_t least = 0;
    std::int64_t most = 0;
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      least = std::min<std::int64_t>({least, x.re[lane], x.im[lane]});
      most = std::max<std::int64_t>({most, x.re[lane], x.im[lane]});
    }
    for (int e = 0; e < bits() && (least < ranges_[e].from || most >= ranges_[e].below); ++e)
      misfits |= 1U << e;
    return misfits;
  }

 private:
  struct Range {
    std::int64_t from;
    std::int64_t below;
  };

  std::vector<Range> ranges_;
};

}  // namespace fftsim
