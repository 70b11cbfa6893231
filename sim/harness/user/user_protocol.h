#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "sim/harness/protocol.h"
#include "sim/harness/user/output_tracker.h"
#include "sim/harness/user/user_core.h"

namespace fftsim {

/// Feeds someone's core in the style of its ports: a handshake, a valid alone, a clock enable, a
/// start pulse, or a memory's addresses. Its outputs may follow its inputs within a clock.
class UserProtocol : public Protocol {
 public:
  /// What probing finds that a core needs.
  struct Habits {
    /// After so many clocks without an output, frames of zeros follow the last to push it out.
    std::uint64_t push_after = 0;
    std::uint64_t lead = 0;  ///< zeros to give ahead of the first frame
    std::uint64_t skip = 0;  ///< outputs to drop ahead of the first frame
    bool exchanges = false;  ///< its input ports for re and im are the other way round
    /// The sample to give at each place of a frame; empty for their own order.
    std::vector<std::uint32_t> input_order = {};
  };

  UserProtocol(UserCore& core, Habits habits);

  int reset_clocks() const override { return core_.reset_clocks(); }
  void reset() override;
  void drive(std::uint64_t clock, const OutputPins& out) override;
  void transfer(std::uint64_t clock, const OutputPins& out) override;

  bool has_pushed() const { return has_pushed_; }
  /// The beats that were taken with bits that are neither 0 nor 1.
  std::uint64_t unknown_beats() const { return unknown_beats_; }
  /// What to say if it `has_hung`.
  std::string timeout_message() const;

 private:
  /// Since the core was last reset. A tick is a clock that was enabled.
  struct State {
    std::uint64_t ticks = 0;
    std::uint64_t beats_of_lead = 0;  // still to give
    bool is_offering = false;
    bool has_started = false;
    bool owes_start = false;
    std::deque<std::uint64_t> input_starts;  // the ticks of announced frames
    std::uint64_t next_frame_tick = 0;       // the earliest

    std::uint64_t next_address = 0;
    std::uint64_t outputs_to_drop = 0;
  };

  void forget();
  void hold_reset();
  bool has_frame(std::uint64_t frame);
  bool announce(bool may_start);
  void write_samples() const;
  void write_addresses();
  void take_input(std::uint64_t clock);
  void collect(std::uint64_t clock, const Bin& value);
  void end_output();

  UserCore& core_;
  const PortRoles& roles_;
  const Description& description_;
  Habits habits_;
  std::size_t beats_;  // in a frame
  bool takes_one_frame_;
  PortBits enable_, in_valid_, in_ready_, in_last_, in_start_, in_address_, start_, out_address_,
      out_ready_;
  OutputTracker tracker_;
  State state_;

  // These count from the testbench's last reset, through those between frames.
  int reset_clocks_left_ = 0;
  bool has_pushed_ = false;
  std::uint64_t beats_taken_ = 0;
  std::uint64_t frames_announced_ = 0;
  std::uint64_t outputs_seen_ = 0;
  std::uint64_t outputs_taken_ = 0;
  std::uint64_t unknown_beats_ = 0;
};

}  // namespace fftsim
