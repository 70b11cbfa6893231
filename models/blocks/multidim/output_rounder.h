#pragma once

#include "models/blocks/common/beat_flags.h"
#include "models/blocks/multidim/buses.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// Rounds the guard bits off each bin, and fits it into the output's word. Latency: 1 clock.
class OutputRounder {
 public:
  explicit OutputRounder(const Config& config)
      : round_(config.fixed.guard_bits, config.fixed.rounding),
        limiter_(config.output_bits(), config.fixed.overflow),
        width_(config.output_bits()) {}

  void tick(bool enable, const Word& bin) {
    if (!enable) return;
    flags_.advance(bin.valid, bin.overflow);
    if (!bin.valid) return;
    bin_ = {round_(bin.data.re), round_(bin.data.im)};
    if (limit(limiter_, bin_)) flags_.mark_overflow();
  }

  void reset() { flags_.reset(); }
  Word outputs() const { return {bin_, flags_.valid(), flags_.overflow()}; }

  PortList ports() const { return {{"enable_i"}, {"beat_i"}, {"beat_o", width_}}; }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    list.add_lanes("", bin_, width_);
    list.data_register = "re_q[0]";
  }

 private:
  alignas(32) ComplexLanes<OneLane> bin_;
  BeatFlags flags_{1};
  Rounder<OneLane> round_;
  Limiter<OneLane> limiter_;
  int width_;
};

}  // namespace fftsim::multidim
