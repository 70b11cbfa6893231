#pragma once

#include <cstdint>

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"
#include "models/blocks/common/partial_products.h"
#include "models/config/fixed_point.h"
#include "models/fixed/coefficient.h"

namespace fftsim {

/// The twiddles ahead of one butterfly.
struct TwiddleFormat {
  int radix = 0;
  int bits = 0;
  bool inverse = false;
  bool mirrored = false;  ///< implies sign and magnitude

  /// The first input of each butterfly has the twiddle 1, and so no ROM and no multiplier.
  bool multiplies(int lane) const { return lane % radix != 0; }
};

/// Multiplies each lane by its twiddle c + js, and rounds to the width of the input. Lanes with
/// the twiddle 1 are only delayed. Twiddles in sign and magnitude multiply as magnitudes, and
/// their signs join the sums. Latency: 2 clocks, one for the four products and one for their sums.
template <class Lanes>
class TwiddleMultipliers {
 public:
  static constexpr int kLatency = 2;

  TwiddleMultipliers(int width, const TwiddleFormat& format, const FixedPoint& fixed)
      : multiplied_(Lanes::where([&](int lane) { return format.multiplies(lane); })),
        rounder_(coefficient_fraction_bits(format.bits), fixed.rounding),
        limiter_(width, fixed.overflow),
        width_(width),
        format_(format) {}

  void tick(bool enable, const Beat<Lanes>& beat, const ComplexLanes<Lanes>& twiddles) {
    if (!enable) return;
    flags_.advance(beat.valid, beat.overflow);
    if (flags_.valid()) {
      const auto product =
          format_.mirrored ? signed_products().sum(rounder_) : products_.sum(rounder_);
      result_ = {select(multiplied_, product.re, delayed_.re),
                 select(multiplied_, product.im, delayed_.im)};
      if (limit(limiter_, result_)) flags_.mark_overflow();
    }
    if (beat.valid) {
      delayed_ = beat.data;
      products_ = PartialProducts<Lanes>::of(beat.data,
                                             format_.mirrored ? split_signs(twiddles) : twiddles);
    }
  }

  void reset() { flags_.reset(); }
  Beat<Lanes> outputs() const { return {result_, flags_.valid(), flags_.overflow()}; }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", width_}, {"twiddle_i", format_.bits}, {"beat_o", width_}};
  }

  void list_registers(RegisterList& list) const {
    const auto multiplied = [this](int lane) { return format_.multiplies(lane); };
    const auto delayed = [this](int lane) { return !format_.multiplies(lane); };
    flags_.list_registers(list);
    // No twiddle exceeds 1.0, which is half the range of its word.
    products_.list_registers(list, width_ + format_.bits - 1, multiplied, multiplied);
    if (format_.mirrored) list.add_each("signs_q", signs_, 2, multiplied, false);
    list.add_each("re_delay_q", delayed_.re, width_, delayed);
    list.add_each("im_delay_q", delayed_.im, width_, delayed);
    list.add_lanes("", result_, width_);
    list.data_register = "re_q[0]";
  }

 private:
  /// Loads the signs, and returns the magnitudes.
  ComplexLanes<Lanes> split_signs(const ComplexLanes<Lanes>& twiddles) {
    const int sign_bit = format_.bits - 1;
    signs_ = ((twiddles.im >> sign_bit) << 1) | (twiddles.re >> sign_bit);
    return {twiddles.re & low_mask(sign_bit), twiddles.im & low_mask(sign_bit)};
  }

  PartialProducts<Lanes> signed_products() const {
    const Products<Lanes> c_negative = widen(-(signs_ & 1));
    const Products<Lanes> s_negative = widen(-(signs_ >> 1));
    return {negate_where(c_negative, products_.re_c), negate_where(s_negative, products_.re_s),
            negate_where(c_negative, products_.im_c), negate_where(s_negative, products_.im_s)};
  }

  PartialProducts<Lanes> products_;
  ComplexLanes<Lanes> delayed_;
  ComplexLanes<Lanes> result_;
  Lanes signs_;  // {s, c}
  Lanes multiplied_;
  Rounder<Products<Lanes>> rounder_;
  Limiter<Lanes> limiter_;
  BeatFlags flags_{kLatency};
  int width_;
  TwiddleFormat format_;
};

}  // namespace fftsim
