#pragma once

#include <cstdint>
#include <type_traits>

#include "models/blocks/common/dft.h"
#include "models/blocks/common/side_band.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// The DFT across the lanes, at full width and with its bins in natural order. Latency: 1 clock up
/// to 4 lanes, 3 clocks for 8, and 4 for 16.
template <class Lanes>
class LaneDft {
 public:
  explicit LaneDft(const Config& config)
      : dft_(config.word_bits(config.group_bits()), config.fixed.twiddle_bits),
        side_(kLanes > 4 ? ceil_log2(kLanes) : 1, config.bin_tag_bits()),
        width_(config.bin_bits()) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    if (!enable) return;
    const std::uint32_t loads = side_.advance(beat);
    if constexpr (kLanes > 4) {
      if (side_.valid()) take(dft_.bins());
      dft_.tick(loads, beat.data);
    } else if constexpr (kLanes == 4) {
      if (loads != 0) take(dft4<1>(beat.data));
    } else {
      if (loads != 0) take(dft2<1>(beat.data));
    }
  }

  void reset() { side_.reset(); }

  TaggedBeat<Lanes> outputs() const {
    return {{bins_, side_.valid(), side_.overflow()}, side_.tag()};
  }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i"}, {"beat_o", width_, side_.tag_bits()}};
  }

  void list_registers(RegisterList& list) const {
    side_.list_registers(list);
    if constexpr (kLanes > 4) dft_.list_registers(list);
    list.add_lanes("", bins_, width_);
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;

  /// Stands in for a DFT that needs no register of its own.
  struct Gates {
    Gates(int /*width*/, int /*twiddle_bits*/) {}
  };

  static constexpr int reversed_lane(int lane) { return reverse_bits(lane, ceil_log2(kLanes)); }

  void take(const ComplexLanes<Lanes>& reversed) {
    bins_ = {reversed.re.template permuted<reversed_lane>(),
             reversed.im.template permuted<reversed_lane>()};
  }

  ComplexLanes<Lanes> bins_;
  std::conditional_t<kLanes == 16, Dft16<Lanes>,
                     std::conditional_t<kLanes == 8, Dft8<Lanes>, Gates>>
      dft_;
  SideBand<> side_;
  int width_;
};

}  // namespace fftsim::sdf
