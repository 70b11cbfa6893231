#pragma once

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"

namespace fftsim::filter {

/// Adds the results of the two filters, and fits the sum into the spectrum's word. With `rotate`,
/// lane k takes bin k - 1, as an inverse with mirrored twiddles needs. Latency: 1 clock.
template <class Lanes>
class ConjugateCombiner {
 public:
  ConjugateCombiner(int width, Overflow overflow) : limiter_(width, overflow), width_(width) {}

  void tick(bool enable, const Beat<Lanes>& first, const Beat<Lanes>& second, bool rotate) {
    if (!enable) return;
    flags_.advance(first.valid, first.overflow || second.overflow);
    if (!first.valid) return;
    sum_ = {first.data.re + second.data.re, first.data.im + second.data.im};
    if (rotate) sum_ = {sum_.re.template permuted<below>(), sum_.im.template permuted<below>()};
    if (limit(limiter_, sum_)) flags_.mark_overflow();
  }

  void reset() { flags_.reset(); }
  Beat<Lanes> outputs() const { return {sum_, flags_.valid(), flags_.overflow()}; }

  PortList ports() const {
    return {{"enable_i"},
            {"beat1_i", width_ + 1},
            {"beat2_i", width_ + 1},
            {"rotate_i"},
            {"beat_o", width_}};
  }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    list.add_lanes("", sum_, width_);
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr int below(int lane) { return (lane + Lanes::kLanes - 1) % Lanes::kLanes; }

  ComplexLanes<Lanes> sum_;
  Limiter<Lanes> limiter_;
  BeatFlags flags_{1};
  int width_;
};

}  // namespace fftsim::filter
