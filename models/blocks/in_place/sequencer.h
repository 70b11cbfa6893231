#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "models/blocks/in_place/buses.h"

namespace fftsim::in_place {

/// The clocks of one frame.
struct Timetable {
  std::uint32_t words = 0;                ///< to load, and to unload; at least 2
  std::vector<std::uint32_t> pass_steps;  ///< for each of 1 to 255 passes: 1 to `words`
  int drain = 1;                          ///< idle clocks after each pass; 1 to 255
  int read_delay = 0;  ///< idle clocks after the unload, for its last read to reach the RAM
};

/// Takes each frame through load, passes and unload, one step a clock.
///
/// A load ignores `enable`: the RAM is free by then, even if the sink still holds up the last bins
/// of the frame before. So `s_axis_tready` is a register. All else waits for `enable`.
///
/// Outputs: the step, and `s_axis_tready`. Between the common ports it is wired like this:
///
///     place(input_port_, inputs(ports.s_axis_tready, ports.s_axis, ports.s_axis_tlast), ...);
///     place(sequencer_, inputs(enable_, ports.s_axis, overflow_),
///           outputs(step_, ports.s_axis_tready));
///     place(output_port_, ..., outputs(ports.m_axis, ports.m_axis_label, enable_));
class Sequencer {
 public:
  explicit Sequencer(Timetable timetable) : timetable_(std::move(timetable)) { reset(); }

  /// `overflow` says that a result of a pass overflowed, at the latest in the last clock to drain.
  void tick(bool enable, const Word& sample, bool overflow) {
    if (state_.load) {
      if (!sample.valid || !count()) return;
      state_.load = state_.overflow = false;
      computing_ = true;
      start();
      return;
    }
    if (!enable) return;
    if (overflow) state_.overflow = true;
    if (wait_ != 0) {
      if (--wait_ == 0) move_on();
    } else if (count()) {
      state_.compute = state_.unload = false;
      wait_ = computing_ ? timetable_.drain : timetable_.read_delay;
      if (wait_ == 0) move_on();
    }
  }

  void reset() {
    index_ = 0;
    state_ = {};
    state_.load = true;
    wait_ = 0;
    computing_ = false;
    start();
  }

  std::tuple<Step, bool> outputs() const {
    Step step = state_;
    step.index = index_;
    return {step, step.load};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i"},
            {"overflow_i"},
            {"step_o", ceil_log2(timetable_.words), pass_bits()},
            {"load_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("step_q", index_, ceil_log2(timetable_.words));
    list.add("pass_q", state_.pass, pass_bits());
    list.add("wait_q", wait_, ceil_log2(std::max(timetable_.drain, timetable_.read_delay) + 1));
    list.add("loading_q", state_.load);
    list.add("computing_q", computing_);
    list.add("overflow_q", state_.overflow);
    list.computing = {"computing_q", 0};
    list.data_register = "overflow_q";
  }

 private:
  int pass_bits() const {
    return std::max(1, ceil_log2(static_cast<std::int64_t>(timetable_.pass_steps.size())));
  }

  /// Returns whether that was the last step.
  bool count() {
    if (++index_ < steps_) return false;
    index_ = 0;
    return true;
  }

  /// After a pass or the unload, and its idle clocks.
  void move_on() {
    if (!computing_) {
      state_.load = true;
    } else if (++state_.pass == timetable_.pass_steps.size()) {
      state_.pass = 0;
      computing_ = false;
    }
    start();
  }

  /// Sets what is only gates in hardware, and stays the same for many clocks.
  void start() {
    state_.compute = computing_;
    state_.unload = !computing_ && !state_.load;
    steps_ = computing_ ? timetable_.pass_steps[state_.pass] : timetable_.words;
  }

  alignas(32) std::uint32_t index_ =
      0;  // apart from the rest: a wide load must wait for a narrow store
  std::uint32_t wait_ = 0;
  Step state_;
  bool computing_ = false;
  std::uint32_t steps_ = 0;
  Timetable timetable_;
};

}  // namespace fftsim::in_place
