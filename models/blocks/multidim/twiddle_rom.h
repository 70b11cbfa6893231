#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "models/blocks/multidim/buses.h"
#include "models/config/multidim.h"
#include "models/fixed/coefficient.h"

namespace fftsim::multidim {

/// Gives each lane exp(-2 pi j angle / N), or its conjugate for the inverse. Latency: 1 clock.
///
/// Each point of a butterfly but the first has a table of a quarter turn. The radix-2 butterflies
/// of one clock all have the same twiddle, and share one.
template <class Lanes>
class TwiddleRom {
 public:
  explicit TwiddleRom(const Config& config)
      : radix_(config.radix()), bits_(config.fixed.twiddle_bits), turn_(config.size) {
    const int quarter = std::max(1, config.size / 4);
    for (int angle = 0; angle < config.size; ++angle) {
      Sample word = twiddle(angle % quarter, config.size, bits_);
      for (int i = 0; i < 4 * angle / config.size; ++i) word = {word.im, -word.re};
      turn_[angle] = {word.re, config.inverse ? -word.im : word.im};
    }
  }

  void tick(bool enable, const Addresses<Lanes>& addresses) {
    if (!enable || !addresses.reading) return;
    words_ = gather<Lanes>(
        [&](int lane) -> const Sample& { return turn_[*addresses.angle.address(lane)]; });
  }

  void reset() {}

  ComplexLanes<Lanes> outputs() const {
    if (radix_ == Lanes::kLanes) return words_;
    return {Lanes::all(words_.re[1]), Lanes::all(words_.im[1])};
  }

  PortList ports() const { return {{"enable_i"}, {"address_i"}, {"beat_o", bits_}}; }

  void list_registers(RegisterList& list) const {
    const auto has_table = [this](int lane) { return lane > 0 && lane < radix_; };
    list.add_each("re_q", words_.re, bits_, has_table);
    list.add_each("im_q", words_.im, bits_, has_table);
    list.rom_bits = std::max<std::size_t>(2, turn_.size() / 4) * list.register_bits();
    list.data_register = "re_q[1]";
  }

 private:
  alignas(32) ComplexLanes<Lanes> words_;
  int radix_;
  int bits_;
  std::vector<Sample> turn_;  // the table, after the logic that turns it into each quadrant
};

}  // namespace fftsim::multidim
