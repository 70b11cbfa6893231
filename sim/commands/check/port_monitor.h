#pragma once

#include <complex>
#include <cstdint>
#include <deque>
#include <vector>

#include "sim/harness/user/output_tracker.h"

namespace fftsim {

/// Collects the samples and bins that pass the ports of a core which someone else drives. It starts
/// at a reset.
class PortMonitor {
 public:
  struct Value {
    std::complex<double> value;
    std::uint64_t clock = 0;
    int exponent = 0;
    bool is_unknown = false;
  };
  using Values = std::deque<Value>;

  explicit PortMonitor(const PortRoles& roles);

  /// Call it before each edge.
  void tick(std::uint64_t clock, bool output_is_unknown);

  /// For the caller to empty.
  Values inputs;
  Values outputs;

 private:
  bool takes_beat();
  void take_input(std::uint64_t clock);
  void end_load();

  const PortRoles& roles_;
  const Description& description_;
  std::size_t beats_;  // in a frame
  PortBits enable_, valid_, ready_, pulse_, address_, start_;
  OutputTracker tracker_;
  std::uint64_t ticks_ = 0;
  std::deque<std::uint64_t> starts_;  // the ticks of announced frames
  std::uint64_t announced_beats_ = 0;
  std::size_t beats_in_ = 0;
  std::size_t beats_out_ = 0;
  std::vector<Value> loaded_;  // by address
  std::vector<Value> read_;
  std::uint64_t first_load_ = 0;  // the clocks of a frame's first beats
  std::uint64_t first_read_ = 0;
};

}  // namespace fftsim
