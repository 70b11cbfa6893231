#pragma once

#include "models/blocks/common/twiddle_multiplier.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// The shared multipliers, as a block in a loop. The first point of each butterfly is only
/// delayed. Latency: 2 clocks.
template <class Lanes>
class TwiddleMultiplier : public TwiddleMultipliers<Lanes> {
 public:
  explicit TwiddleMultiplier(const Config& config)
      : TwiddleMultipliers<Lanes>(config.word_bits(), {config.radix(), config.fixed.twiddle_bits},
                                  config.fixed) {}

  void list_registers(RegisterList& list) const {
    TwiddleMultipliers<Lanes>::list_registers(list);
    list.entered = {"valid_q", 0};
  }
};

}  // namespace fftsim::multidim
