#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "sim/harness/user/port_roles.h"

namespace fftsim {

/// Tells from the ports of someone's core in which clocks its outputs are to be taken, whoever
/// drives its inputs. It starts at a reset.
class OutputTracker {
 public:
  explicit OutputTracker(const PortRoles& roles);

  /// A frame is in, so that `done` now means something.
  void expect_frame() { ++expected_; }
  /// Call it before each enabled edge. If the ports then hold a beat, it gives the address that was
  /// read, or else 0.
  std::optional<std::size_t> tick();

  /// Whether the result is there to be read through `out_address`.
  bool may_read() const { return unread_ > 0; }
  /// The value of `out_exponent`. A port of 6 bits or more has a sign.
  int exponent() const;

 private:
  bool has_finished();
  std::optional<std::size_t> read_beat();
  bool is_stream_beat();

  const Description* description_;
  std::size_t beats_;  // in a frame
  bool is_endless_;    // one pulse starts the input, so that one mark is enough for the output
  PortBits valid_, ready_, mark_, done_, address_, exponent_;
  std::uint64_t ticks_ = 0;
  std::uint64_t expected_ = 0;
  bool was_done_ = false;

  std::deque<std::uint64_t> starts_;  // the ticks of marked frames
  std::size_t marked_beats_ = 0;      // still to come of such a frame

  std::size_t unread_ = 0;
  std::vector<bool> is_read_;
  std::deque<std::size_t> addresses_;  // whose data is on its way
};

}  // namespace fftsim
