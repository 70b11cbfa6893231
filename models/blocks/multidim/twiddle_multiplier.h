#pragma once

#include "models/blocks/parallel/twiddle_multiplier.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// The parallel FFT's multipliers, as a block in a loop. The first point of each butterfly is only
/// delayed. Latency: 2 clocks.
template <class Lanes>
class TwiddleMultiplier : public parallel::TwiddleMultiplier<Lanes> {
 public:
  explicit TwiddleMultiplier(const Config& config)
      : parallel::TwiddleMultiplier<Lanes>(
            config.word_bits(), {config.radix(), config.fixed.twiddle_bits}, config.fixed) {}

  void list_registers(RegisterList& list) const {
    parallel::TwiddleMultiplier<Lanes>::list_registers(list);
    list.entered = {"valid_q", 0};
  }
};

}  // namespace fftsim::multidim
