#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "models/blocks/buses.h"
#include "models/config/fixed_point.h"
#include "models/config/scale.h"

namespace fftsim {

/// Shifts and rounds `Words`, which are lanes or their products, as a `Scale` says. Behind its
/// register, it fits them into the output's word. Latency: 1 clock.
template <class Lanes, class Words = Lanes>
class Scaler {
 public:
  Scaler(const Scale& scale, const FixedPoint& fixed)
      : limiter_(scale.out_width, fixed.overflow),
        scale_(scale),
        shift_mask_(low_mask(scale.shift_bits)),
        tag_mask_(~(~std::uint64_t{0} << scale.tag_bits)) {
    for (int shift = 0; shift < 1 << scale.shift_bits; ++shift) {
      rounders_.emplace_back(
          scale.shift + scale.appended_bits() + std::min(shift, scale.most_shift), fixed.rounding);
    }
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    if (enable) step(beat.valid, beat.overflow, beat.tag, beat.data);
  }

  /// An enabled edge, as a part of a block.
  void step(bool valid, bool overflow, std::uint64_t tag, const ComplexLanes<Words>& x) {
    valid_ = valid;
    overflow_ = valid && overflow;
    if (!valid) return;
    const Rounder<Words>& round = rounders_[tag >> scale_.tag_bits & shift_mask_];
    if (scale_.shift >= 0) {
      rounded_ = {narrowed(round(x.re)), narrowed(round(x.im))};
    } else {
      const int appended = scale_.appended_bits();
      rounded_ = {narrowed(round(x.re << appended)), narrowed(round(x.im << appended))};
    }
    tag_ = tag & tag_mask_;
  }

  void reset() { valid_ = overflow_ = false; }

  TaggedBeat<Lanes> outputs() const {
    TaggedBeat<Lanes> beat = {{rounded_, valid_, overflow_}, tag_};
    if (scale_.can_overflow && limit(limiter_, beat.data)) beat.overflow = valid_;
    return beat;
  }

  PortName output_port() const { return {"beat_o", scale_.out_width, scale_.tag_bits}; }

  PortList ports() const { return {{"enable_i"}, {"beat_i"}, output_port()}; }

  void list_registers(RegisterList& list) const {
    list.add("rounded_valid_q", valid_);
    list.add("rounded_overflow_q", overflow_);
    list.add("rounded_tag_q", tag_, scale_.tag_bits);
    list.add_lanes("rounded_", rounded_, scale_.rounded_width());
    list.valid = {"rounded_valid_q", 0};
    list.data_register = "rounded_re_q[0]";
  }

 private:
  static Lanes narrowed(const Words& words) {
    if constexpr (std::is_same_v<Words, Lanes>) {
      return words;
    } else {
      return narrow<Lanes>(words);
    }
  }

  ComplexLanes<Lanes> rounded_;
  std::uint64_t tag_ = 0;
  bool valid_ = false;
  bool overflow_ = false;
  Limiter<Lanes> limiter_;
  std::vector<Rounder<Words>> rounders_;  // for each shift that a tag can hold
  Scale scale_;
  std::uint64_t shift_mask_;
  std::uint64_t tag_mask_;
};

}  // namespace fftsim
