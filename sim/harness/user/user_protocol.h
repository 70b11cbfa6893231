#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "sim/harness/protocol.h"
#include "sim/harness/user/user_core.h"

namespace fftsim {

/// Feeds someone's core in the style of its ports: a handshake, a valid alone, a clock enable or a
/// start pulse. Its outputs may follow its inputs within a clock.
class UserProtocol : public Protocol {
 public:
  /// What probing finds that a core needs.
  struct Habits {
    /// After so many clocks without an output, frames of zeros follow the last to push it out.
    std::uint64_t push_after = 0;
    std::uint64_t skip = 0;       ///< outputs to drop ahead of the first frame
    std::uint64_t frame_gap = 0;  ///< idle clocks between frames
    bool exchanges = false;       ///< its input ports for re and im are the other way round
  };

  UserProtocol(UserCore& core, const Habits& habits);

  int reset_clocks() const override { return core_.reset_clocks(); }
  void reset() override;
  void drive(std::uint64_t clock, const OutputPins& out) override;
  void transfer(std::uint64_t clock, const OutputPins& out) override;

  bool has_pushed() const { return state_.has_pushed; }
  /// What to say if it `has_hung`.
  std::string timeout_message() const;

 private:
  /// Since the last reset. A tick is a clock that was enabled.
  struct State {
    std::uint64_t ticks = 0;
    bool has_pushed = false;

    bool is_offering = false;
    std::uint64_t beats_taken = 0;
    std::uint64_t frames_announced = 0;
    std::deque<std::uint64_t> input_starts;  // the ticks of announced frames
    std::uint64_t next_frame_tick = 0;       // the earliest

    std::deque<std::uint64_t> output_starts;
    std::size_t marked_beats = 0;  // still to come of a frame that the core has marked
    std::uint64_t outputs_given = 0;
    std::size_t outputs_of_frame = 0;
  };

  bool has_frame(std::uint64_t frame);
  bool announce(bool gap);
  void write_samples() const;
  void take_input(std::uint64_t clock);
  bool is_output_beat();
  void collect(std::uint64_t clock, const Bin& value);

  UserCore& core_;
  const Description& description_;
  Habits habits_;
  std::size_t beats_;  // in a frame
  PortBits enable_, in_valid_, in_ready_, in_last_, in_start_, out_valid_, out_ready_, out_mark_;
  State state_;
};

}  // namespace fftsim
