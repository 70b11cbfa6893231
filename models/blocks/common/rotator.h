#pragma once

#include <cstdint>

#include "models/blocks/common/partial_products.h"
#include "models/blocks/common/scaler.h"
#include "models/blocks/common/side_band.h"

namespace fftsim {

/// Multiplies each lane by its twiddle c + js, and rounds the exact product once. It has registers
/// for the factors, the products, their sums and the result. Latency: 4 clocks.
///
/// Three multipliers form c (re + im), re (s - c) and im (c + s), and take a clock more for those
/// sums. Where each lane has its own twiddle, lane 0 has 1 and no multiplier.
template <class Lanes>
class Rotator {
 public:
  Rotator(const Rotation& rotation, const FixedPoint& fixed)
      : side_(rotation.multipliers == 3 ? 4 : 3,
              rotation.scale.shift_bits + rotation.scale.tag_bits),
        scaler_(rotation.scale, fixed),
        width_(rotation.width),
        twiddle_bits_(fixed.twiddle_bits),
        has_pre_adders_(rotation.multipliers == 3),
        is_by_lane_(rotation.is_by_lane) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat, const ComplexLanes<Lanes>& twiddles) {
    if (!enable) return;
    scaler_.step(side_.valid(), side_.overflow(), side_.tag(), sums_);
    const std::uint32_t loads = side_.advance(beat);
    if (has_pre_adders_) {
      step_three(loads);
    } else {
      step_four(loads);
    }
    if (!beat.valid) return;
    x_ = beat.data;
    w_ = twiddles;
  }

  void reset() {
    side_.reset();
    scaler_.reset();
  }

  TaggedBeat<Lanes> outputs() const { return scaler_.outputs(); }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", width_, side_.tag_bits()},
            {"twiddle_i", twiddle_bits_},
            scaler_.output_port()};
  }

  void list_registers(RegisterList& list) const {
    const auto multiplies = [this](int lane) { return lane > 0 || !is_by_lane_; };
    const auto only_delays = [&](int lane) { return !multiplies(lane); };
    const auto has_twiddle = [this](int lane) { return (lane > 0) == is_by_lane_; };
    const int product_bits = width_ + twiddle_bits_ - 1;
    side_.list_registers(list);
    list.add_lanes("x_", x_, width_);
    list.add_each("c_q", w_.re, twiddle_bits_, has_twiddle);
    list.add_each("s_q", w_.im, twiddle_bits_, has_twiddle);
    if (has_pre_adders_) {
      list.add_lanes("factor_", factors_.x, width_);
      list.add_each("re_plus_im_q", factors_.re_plus_im, width_ + 1, multiplies);
      list.add_each("factor_c_q", factors_.c, twiddle_bits_, has_twiddle);
      list.add_each("s_minus_c_q", factors_.s_minus_c, twiddle_bits_, has_twiddle);
      list.add_each("c_plus_s_q", factors_.c_plus_s, twiddle_bits_, has_twiddle);
      list.add_each("common_q", three_.common, product_bits, multiplies);
      list.add_each("of_re_q", three_.of_re, product_bits, multiplies);
      list.add_each("of_im_q", three_.of_im, product_bits, multiplies);
    } else {
      four_.list_registers(list, product_bits, multiplies, multiplies);
    }
    list.add_each("re_delay_q", delayed_.re, width_, only_delays);
    list.add_each("im_delay_q", delayed_.im, width_, only_delays);
    list.add_lanes("sum_", sums_, product_bits);
    scaler_.list_registers(list);
  }

 private:
  struct Factors {
    ComplexLanes<Lanes> x;
    Lanes re_plus_im;
    Lanes c;
    Lanes s_minus_c;
    Lanes c_plus_s;
  };

  struct ThreeProducts {
    Products<Lanes> common;
    Products<Lanes> of_re;
    Products<Lanes> of_im;
  };

  void step_four(std::uint32_t loads) {
    if ((loads & 4U) != 0) sums_ = {four_.re_c - four_.im_s, four_.re_s + four_.im_c};
    if ((loads & 2U) == 0) return;
    four_ = PartialProducts<Lanes>::of(x_, w_);
    delayed_ = x_;
  }

  void step_three(std::uint32_t loads) {
    if ((loads & 8U) != 0) sums_ = {three_.common - three_.of_im, three_.common + three_.of_re};
    if ((loads & 4U) != 0) {
      three_ = {multiply(factors_.re_plus_im, factors_.c),
                multiply(factors_.x.re, factors_.s_minus_c),
                multiply(factors_.x.im, factors_.c_plus_s)};
      delayed_ = factors_.x;
    }
    if ((loads & 2U) != 0) factors_ = {x_, x_.re + x_.im, w_.re, w_.im - w_.re, w_.re + w_.im};
  }

  Factors factors_;
  ThreeProducts three_;
  ComplexLanes<Lanes> delayed_;
  ComplexLanes<Lanes> x_;
  ComplexLanes<Lanes> w_;
  PartialProducts<Lanes> four_;
  ComplexLanes<Products<Lanes>> sums_;
  SideBand<> side_;
  Scaler<Lanes, Products<Lanes>> scaler_;
  int width_;
  int twiddle_bits_;
  bool has_pre_adders_;
  bool is_by_lane_;
};

}  // namespace fftsim
