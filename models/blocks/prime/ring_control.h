#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/counters.h"
#include "models/config/prime.h"
#include "models/config/prime_numbers.h"

namespace fftsim::prime {

/// For each step p, which of bin g^p (kDirect) and, for `split`, its mirror (kMirror) are wanted.
inline std::vector<std::uint32_t> wanted_by_step(const Config& config) {
  const std::vector<int> bins = powers_of(config.root, config.size);
  std::vector<std::uint32_t> wanted(config.taps());
  for (std::size_t p = 0; p < wanted.size(); ++p) {
    if (config.wants(bins[p])) wanted[p] |= kDirect;
    if (config.split() && config.wants(config.size - bins[p])) wanted[p] |= kMirror;
  }
  return wanted;
}

/// Counts the words that enter the filters, then turns their rings once round. After turn p, a
/// ring holds the operands of step p.
class RingControl {
 public:
  explicit RingControl(const Config& config)
      : loads_(config.taps()), turns_(config.taps()), rom_(wanted_by_step(config)) {}

  void tick(bool enable, const Word& entering) {
    if (!enable) return;
    valid_ = turns_.active();
    wanted_ = valid_ && rom_[turns_.step()] != 0;
    turns_.advance(entering.valid && loads_.advance());
  }

  void reset() {
    loads_.reset();
    turns_.reset();
    valid_ = wanted_ = false;
  }

  RingStep outputs() const { return {turns_.active(), turns_.step() == 0, valid_, wanted_}; }

  PortList ports() const { return {{"enable_i"}, {"beat_i"}, {"ring_o"}}; }

  void list_registers(RegisterList& list) const {
    loads_.list_registers(list);
    turns_.list_registers(list);
    list.add("valid_q", valid_);
    list.add("wanted_q", wanted_);
    list.rom_bits = rom_.size();
    list.data_register = "wanted_q";
  }

 private:
  alignas(32) Counter loads_;
  Burst turns_;
  bool valid_ = false;
  bool wanted_ = false;
  std::vector<std::uint32_t> rom_;
};

}  // namespace fftsim::prime
