#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include <optional>
#include "sim/check/user_clock.h"
#include "sim/compare/values.h"
#include "sim/support/random.h"

namespace fftsim {

/// From one reset on, feeds someone's core in the style of its ports, and collects its outputs.
class Driver {
 public:
  struct Settings {
    double gaps = 0;
    double stalls = 0;
    std::uint64_t seed = 1;
    /// After so many clocks without an output, frames of zeros follow the last to push it out.
    std::uint64_t push_after = 0;
    std::uint64_t skip = 0;       ///< outputs to drop ahead of the first frame
    std::uint64_t frame_gap = 0;  ///< idle clocks between frames
  };

  /// A frame on its way through the core. Clocks count edges.
  struct Frame {
    std::vector<Sample> samples;
    Signal outputs = {};
    std::uint64_t start = 0;
    std::uint64_t first_out = 0;
    std::uint64_t last_out = 0;
  };

  /// The source fills a frame, or returns false at its end.
  using Source = std::function<bool(Sample*)>;
  using Sink = std::function<void(const Frame&)>;

  Driver(UserClock& clock, const Settings& settings, Source source, Sink sink);

  /// Returns false if the core timed out with a frame still owed.
  bool run();
  /// In place of `run`, if a reset is to come at that clock. Returns the clock from which the core
  /// had nothing to do.
  std::optional<std::uint64_t> run_until(std::uint64_t clock);

  std::uint64_t samples_taken() const { return beats_taken_ * lanes_; }
  std::uint64_t outputs_given() const { return outputs_given_; }
  bool has_pushed() const { return has_pushed_; }

 private:
  bool has_timed_out() const { return silence_ > description_.timeout + settings_.push_after; }
  void edge();
  bool has_frame(std::uint64_t frame);
  bool announce(bool gap);
  void drive();
  void accept();
  bool is_output_beat();
  void receive(std::complex<double> value);

  UserClock& clock_;
  UserCore& core_;
  const Description& description_;
  Settings settings_;
  Source source_;
  Sink sink_;
  std::size_t lanes_;
  std::size_t beats_;  // in a frame
  PortBits enable_, in_valid_, in_ready_, in_last_, in_start_, out_valid_, out_ready_, out_mark_;
  Random gaps_;
  Random stalls_;
  bool reset_to_come_ = false;

  std::uint64_t ticks_ = 0;    // the clocks that were enabled
  std::uint64_t silence_ = 0;  // clocks in which the core could have given an output

  std::deque<Frame> frames_;  // fetched, and not yet wholly out
  std::uint64_t frames_out_ = 0;
  bool source_ended_ = false;
  bool has_pushed_ = false;

  bool offering_ = false;
  std::uint64_t beats_taken_ = 0;
  std::uint64_t frames_announced_ = 0;
  std::deque<std::uint64_t> input_starts_;  // the ticks of announced frames
  std::uint64_t next_frame_tick_ = 0;       // the earliest

  std::deque<std::uint64_t> output_starts_;
  std::size_t marked_beats_ = 0;  // still to come of a frame that the core has marked
  std::uint64_t outputs_given_ = 0;
};

}  // namespace fftsim
