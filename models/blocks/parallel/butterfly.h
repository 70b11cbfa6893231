#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"
#include "models/blocks/parallel/dft.h"
#include "models/config/parallel.h"

namespace fftsim::parallel {

/// 1 clock up to radix 4, 3 clocks at radix 8, 4 at radix 16.
constexpr int butterfly_latency(int radix_bits) { return radix_bits <= 2 ? 1 : radix_bits; }

/// A butterfly whose result gains fraction bits appends them to its input.
inline int appended_bits(const Stage& stage) { return std::max(0, -stage.shift); }

/// The most bits that a value inside the butterfly of `stage` takes, its rounding bias included.
inline int butterfly_bits(const Stage& stage) {
  const int appended = appended_bits(stage);
  const int rotation = stage.radix_bits > 2 ? 1 + kRotationFractionBits : 0;
  return std::max({stage.in_width + appended + stage.radix_bits + rotation,
                   stage.shift + appended + rotation, stage.out_width});
}

/// DFTs across each `radix` neighbouring lanes, bins in natural order, shifted and rounded once.
/// With `rotate`, lane k of the result that this edge loads takes bin k + 1 instead of bin k.
template <class Lanes>
class Butterfly {
 public:
  Butterfly(const Stage& stage, const FixedPoint& fixed, bool inverse)
      : rounder_(
            stage.shift + appended_bits(stage) + (stage.radix_bits > 2 ? kRotationFractionBits : 0),
            fixed.rounding),
        limiter_(stage.out_width, fixed.overflow),
        dft8_(stage.in_width + appended_bits(stage), fixed.twiddle_bits),
        dft16_(stage.in_width + appended_bits(stage), fixed.twiddle_bits),
        flags_(butterfly_latency(stage.radix_bits)),
        radix_bits_(stage.radix_bits),
        appended_(appended_bits(stage)),
        in_width_(stage.in_width),
        out_width_(stage.out_width),
        inverse_(inverse) {}

  void tick(bool enable, const Beat<Lanes>& beat, bool rotate) {
    if (!enable) return;
    ComplexLanes<Lanes> x = oriented(beat.data);
    if (appended_ != 0) x = {x.re << appended_, x.im << appended_};
    const ComplexLanes<Lanes> bins =
        oriented(tick_dft(flags_.advance(beat.valid, beat.overflow), x));
    if (flags_.valid()) {
      result_ = {rounder_(bins.re), rounder_(bins.im)};
      if (rotate) result_ = permuted<next_lane>(result_);
      if (limit(limiter_, result_)) flags_.mark_overflow();
    }
  }

  void reset() { flags_.reset(); }
  Beat<Lanes> outputs() const { return {result_, flags_.valid(), flags_.overflow()}; }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", in_width_}, {"rotate_i"}, {"beat_o", out_width_}};
  }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    if constexpr (kLanes >= 8) {
      if (radix_bits_ == 3) dft8_.list_registers(list);
    }
    if constexpr (kLanes >= 16) {
      if (radix_bits_ == 4) dft16_.list_registers(list);
    }
    list.add_lanes("", result_, out_width_);
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;

  /// Stands in for a DFT that has more points than there are lanes.
  struct NoDft {
    NoDft(int /*width*/, int /*twiddle_bits*/) {}
  };

  static constexpr int next_lane(int lane) { return (lane + 1) % kLanes; }

  template <int RadixBits>
  static constexpr int reversed_lane(int lane) {
    return (lane >> RadixBits << RadixBits) + reverse_bits(lane, RadixBits);
  }

  template <int (*Source)(int)>
  static ComplexLanes<Lanes> permuted(const ComplexLanes<Lanes>& x) {
    return {x.re.template permuted<Source>(), x.im.template permuted<Source>()};
  }

  /// The inverse DFT is the forward one with re and im exchanged on both sides. On two
  /// points they are the same.
  ComplexLanes<Lanes> oriented(const ComplexLanes<Lanes>& x) const {
    return kLanes > 2 && inverse_ ? ComplexLanes<Lanes>{x.im, x.re} : x;
  }

  /// Returns the bins that stood at the result register before the edge.
  ComplexLanes<Lanes> tick_dft(std::uint32_t loads, const ComplexLanes<Lanes>& x) {
    const auto tick_pipelined = [&](auto& dft) {
      ComplexLanes<Lanes> bins = dft.bins();
      dft.tick(loads, x);
      return bins;
    };
    if constexpr (kLanes >= 16) {
      if (radix_bits_ == 4) return permuted<reversed_lane<4>>(tick_pipelined(dft16_));
    }
    if constexpr (kLanes >= 8) {
      if (radix_bits_ == 3) return permuted<reversed_lane<3>>(tick_pipelined(dft8_));
    }
    if constexpr (kLanes >= 4) {
      if (radix_bits_ == 2) return permuted<reversed_lane<2>>(dft4<1>(x));
    }
    return dft2<1>(x);
  }

  ComplexLanes<Lanes> result_;
  Rounder<Lanes> rounder_;
  Limiter<Lanes> limiter_;
  std::conditional_t<(kLanes >= 8), Dft8<Lanes>, NoDft> dft8_;
  std::conditional_t<(kLanes >= 16), Dft16<Lanes>, NoDft> dft16_;
  BeatFlags flags_;
  int radix_bits_;
  int appended_;
  int in_width_;
  int out_width_;
  bool inverse_;
};

}  // namespace fftsim::parallel
