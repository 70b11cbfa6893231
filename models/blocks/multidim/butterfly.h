#pragma once

#include <tuple>
#include <vector>

#include "models/blocks/common/beat_flags.h"
#include "models/blocks/common/dft.h"
#include "models/blocks/multidim/buses.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// A Walsh-Hadamard transform of all lanes, or for `row-column` of each two neighbours. Its results
/// take the shift of their pass, and are rounded once. Latency: 1 clock.
///
/// Outputs: the results, and whether they or their products overflowed.
template <class Lanes>
class Butterfly {
 public:
  static constexpr int kLatency = 1;

  explicit Butterfly(const Config& config)
      : limiter_(config.word_bits(), config.fixed.overflow),
        radix_(config.radix()),
        width_(config.word_bits()) {
    for (int pass = 0; pass < config.passes(); ++pass) {
      rounders_.emplace_back(config.shift(pass), config.fixed.rounding);
    }
  }

  void tick(bool enable, const Step& step, const Beat<Lanes>& points) {
    if (!enable) return;
    flags_.advance(points.valid, points.overflow);
    if (!points.valid) return;
    const ComplexLanes<Lanes> sums = levels_from<1>(points.data);
    const Rounder<Lanes>& round = rounders_[step.pass];
    results_ = {round(sums.re), round(sums.im)};
    if (limit(limiter_, results_)) flags_.mark_overflow();
  }

  void reset() { flags_.reset(); }

  std::tuple<Beat<Lanes>, bool> outputs() const {
    return {{results_, flags_.valid(), false}, flags_.overflow()};
  }

  PortList ports() const {
    return {{"enable_i"}, {"step_i"}, {"beat_i"}, {"beat_o", width_}, {"overflowed_o"}};
  }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    list.add_lanes("", results_, width_);
    list.entered = list.valid;
    list.data_register = "re_q[0]";
  }

 private:
  /// Sums and differences of the lanes that lie Distance apart, then twice as far, and so on.
  template <int Distance>
  ComplexLanes<Lanes> levels_from(const ComplexLanes<Lanes>& x) const {
    ComplexLanes<Lanes> y = dft2<Distance>(x);
    if constexpr (2 * Distance < Lanes::kLanes) {
      if (2 * Distance < radix_) return levels_from<2 * Distance>(y);
    }
    return y;
  }

  alignas(32) ComplexLanes<Lanes> results_;
  BeatFlags flags_{kLatency};
  Limiter<Lanes> limiter_;
  std::vector<Rounder<Lanes>> rounders_;  // of each pass
  int radix_;
  int width_;
};

}  // namespace fftsim::multidim
