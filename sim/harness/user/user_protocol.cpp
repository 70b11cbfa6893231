#include "sim/harness/user/user_protocol.h"

#include <fmt/format.h>

#include <utility>

#include "sim/base/text.h"

namespace fftsim {

UserProtocol::UserProtocol(UserCore& core, const Habits& habits)
    : Protocol(core.description().lanes, core.description().timeout + habits.push_after),
      core_(core),
      description_(core.description()),
      habits_(habits),
      beats_(description_.size / lanes_),
      enable_(core.pin("enable")),
      in_valid_(core.pin("in_valid")),
      in_ready_(core.pin("in_ready")),
      in_last_(core.pin("in_last")),
      in_start_(core.pin("in_start")),
      out_valid_(core.pin("out_valid")),
      out_ready_(core.pin("out_ready")),
      out_mark_(core.pin(description_.has("out_start") ? "out_start" : "out_first")) {}

void UserProtocol::reset() {
  state_ = {};
  for (const PortBits& port : {in_valid_, in_start_, in_last_}) port.write(0);
  core_.set_reset(inputs_.reset = true);
}

void UserProtocol::drive(std::uint64_t /*clock*/, const OutputPins& /*out*/) {
  if (inputs_.reset) core_.set_reset(inputs_.reset = false);
  const std::size_t step = state_.beats_taken % beats_;
  const bool is_resting = step == 0 && state_.ticks < state_.next_frame_tick;
  // A beat that was not accepted stays on the bus.
  const bool gap = (!state_.is_offering || in_start_.exists()) && has_gap();
  const bool offers = state_.is_offering =
      in_start_.exists() ? announce(gap)
                         : !gap && !is_resting && has_frame(state_.beats_taken / beats_);
  const bool enable_is_valid = !in_valid_.exists() && !in_start_.exists();
  if (enable_is_valid && enable_.exists() && is_resting) --state_.next_frame_tick;
  enable_.write((enable_is_valid ? offers : !gap) ? 1 : 0);
  in_valid_.write(offers ? 1 : 0);
  in_last_.write(offers && step + 1 == beats_ ? 1 : 0);
  const bool ready = !has_stall();
  out_ready_.write(ready ? 1 : 0);
  if (ready && !gap) ++idle_clocks_;
  write_samples();
}

/// Beyond the stimulus, there are frames of zeros if they are needed.
bool UserProtocol::has_frame(std::uint64_t frame) {
  if (frames_->has_frame(frame)) return true;
  if (!frames_->is_empty() && idle_clocks_ >= habits_.push_after) state_.has_pushed = true;
  return state_.has_pushed;
}

/// Gives the start pulse when a frame can follow it, and returns whether a beat is due.
bool UserProtocol::announce(bool gap) {
  const std::uint64_t start = state_.ticks + description_.in_start_lead;
  const bool pulse = !gap && start >= state_.next_frame_tick &&
                     (!in_ready_.exists() || in_ready_.is_high()) &&
                     has_frame(state_.frames_announced);
  in_start_.write(pulse ? 1 : 0);
  if (pulse) {
    ++state_.frames_announced;
    state_.input_starts.push_back(start);
    state_.next_frame_tick = start + beats_ + habits_.frame_gap;
  }
  return !state_.input_starts.empty() && state_.input_starts.front() <= state_.ticks;
}

void UserProtocol::write_samples() const {
  const bool is_real = state_.is_offering && frames_->has_input();
  for (int lane = 0; lane < lanes_; ++lane) {
    Sample sample = is_real ? frames_->samples()[lane] : Sample();
    if (habits_.exchanges) std::swap(sample.re, sample.im);
    core_.inputs()[lane].re.write(sample.re);
    core_.inputs()[lane].im.write(sample.im);
  }
}

void UserProtocol::transfer(std::uint64_t clock, const OutputPins& /*out*/) {
  core_.fall();
  if (!enable_.exists() || enable_.is_high()) {
    if (state_.is_offering && (!in_ready_.exists() || in_start_.exists() || in_ready_.is_high()))
      take_input(clock);
    if (is_output_beat()) {
      const int bits = core_.output_bits();
      for (const auto& [re, im] : core_.outputs())
        collect(clock, {re.read_signed(bits), im.read_signed(bits)});
    }
    ++state_.ticks;
  }
  check_patience(clock);
}

void UserProtocol::take_input(std::uint64_t clock) {
  if (frames_->has_input()) frames_->take(clock);
  state_.is_offering = false;
  if (++state_.beats_taken % beats_ != 0) return;
  if (in_start_.exists()) return state_.input_starts.pop_front();
  state_.next_frame_tick = state_.ticks + 1 + habits_.frame_gap;
}

bool UserProtocol::is_output_beat() {
  const bool moves = (!out_valid_.exists() || out_valid_.is_high()) &&
                     (!out_ready_.exists() || out_ready_.is_high());
  if (!out_mark_.exists()) return moves;
  std::deque<std::uint64_t>& starts = state_.output_starts;
  const bool leads = description_.has("out_start");
  if (out_mark_.is_high() && (leads || moves))
    starts.push_back(state_.ticks + (leads ? description_.out_start_lead : 0));
  // A mark that stays high for a whole frame starts only one.
  for (; !starts.empty() && starts.front() <= state_.ticks; starts.pop_front()) {
    if (state_.marked_beats == 0) state_.marked_beats = beats_;
  }
  if (!moves || state_.marked_beats == 0) return false;
  --state_.marked_beats;
  return true;
}

// After a skip, a frame need not begin in lane 0, so outputs are placed one by one.
void UserProtocol::collect(std::uint64_t clock, const Bin& value) {
  const bool is_skipped = state_.outputs_given++ < habits_.skip;
  if (is_skipped || frames_->has_room()) idle_clocks_ = 0;
  if (is_skipped || !frames_->has_room()) return;
  const std::size_t place = state_.outputs_of_frame++;
  const std::size_t lane = place % lanes_;
  frames_->bins()[lane] = value;
  if (place == 0 || place >= static_cast<std::size_t>(lanes_)) frames_->beat().clock = clock;
  if (place + 1 == description_.size) state_.outputs_of_frame = 0;
  if (lane + 1 == static_cast<std::size_t>(lanes_)) frames_->give();
}

std::string UserProtocol::timeout_message() const {
  const char* const hint =
      state_.beats_taken == 0 ? "in_ready stays low; check the reset and its polarity"
      : state_.outputs_given == 0
          ? "check the reset and its polarity, out_valid, and any input that must be tied high"
          : "if the core needs time between frames, give a frame_gap";
  return fmt::format(
      "timed out: no output for {}, after the core took {} and gave {}; {}, or raise timeout",
      counted(description_.timeout, "clock"), counted(state_.beats_taken * lanes_, "sample"),
      grouped(state_.outputs_given), hint);
}

}  // namespace fftsim
