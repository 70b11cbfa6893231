#include "sim/harness/user/user_protocol.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {

UserProtocol::UserProtocol(UserCore& core, Habits habits)
    : Protocol(core.description().lanes, core.description().out_lanes,
               core.description().patience() + habits.push_after),
      core_(core),
      roles_(core.roles()),
      description_(core.description()),
      habits_(std::move(habits)),
      beats_(description_.size / lanes_),
      takes_one_frame_(description_.takes_one_frame()),
      enable_(roles_.pin("enable")),
      in_valid_(roles_.pin("in_valid")),
      in_ready_(roles_.pin("in_ready")),
      in_last_(roles_.pin("in_last")),
      in_start_(roles_.pin("in_start")),
      in_address_(roles_.pin("in_address")),
      start_(roles_.pin("start")),
      out_address_(roles_.pin("out_address")),
      out_ready_(roles_.pin("out_ready")),
      tracker_(roles_) {
  forget();
}

void UserProtocol::reset() {
  reset_clocks_left_ = 0;
  has_pushed_ = false;
  beats_taken_ = frames_announced_ = outputs_seen_ = outputs_taken_ = unknown_beats_ = 0;
  hold_reset();
}

void UserProtocol::forget() {
  // A memory's ports have no ready, and its controller may take a few clocks to leave the reset.
  constexpr std::uint64_t kClocksToWake = 4;
  state_ = {};
  state_.next_frame_tick = in_address_.exists() ? kClocksToWake : 0;
  state_.beats_of_lead = habits_.lead / lanes_;
  state_.outputs_to_drop = habits_.skip;
  tracker_ = OutputTracker(roles_);
}

void UserProtocol::hold_reset() {
  forget();
  for (const PortBits& port : {in_valid_, in_start_, in_last_, start_}) port.write(0);
  core_.set_reset(inputs_.reset = true);
}

void UserProtocol::drive(std::uint64_t /*clock*/, const OutputPins& /*out*/) {
  if (reset_clocks_left_ > 0) {
    --reset_clocks_left_;
    return hold_reset();
  }
  if (inputs_.reset) core_.set_reset(inputs_.reset = false);
  const std::size_t step = beats_taken_ % beats_;
  const bool is_busy = takes_one_frame_ && step == 0 && beats_taken_ * lanes_ > outputs_taken_;
  const bool is_resting = step == 0 && state_.ticks < state_.next_frame_tick;
  // A beat that was not accepted stays on the bus.
  const bool gap = (!state_.is_offering || in_start_.exists()) && has_gap();
  const bool offers = state_.is_offering =
      in_start_.exists() ? announce(!gap && !is_busy)
                         : !gap && !is_busy && !is_resting && has_frame(beats_taken_ / beats_);
  const bool enable_is_valid = !in_valid_.exists() && !in_start_.exists();
  if (enable_is_valid && enable_.exists() && is_resting) --state_.next_frame_tick;
  enable_.write((enable_is_valid && !is_busy ? offers : !gap) ? 1 : 0);
  in_valid_.write(offers ? 1 : 0);
  in_last_.write(offers && step + 1 == beats_ ? 1 : 0);
  start_.write(state_.owes_start ? 1 : 0);
  const bool ready = !has_stall();
  out_ready_.write(ready ? 1 : 0);
  if (ready && !gap) ++idle_clocks_;
  write_addresses();
  // With no port to say when a beat counts, it stays until the next.
  if (offers || !enable_is_valid || enable_.exists()) write_samples();
}

/// Beyond the stimulus, there are frames of zeros if they are needed.
bool UserProtocol::has_frame(std::uint64_t frame) {
  if (frames_->has_frame(frame)) return true;
  if (!frames_->is_empty() && idle_clocks_ >= habits_.push_after) has_pushed_ = true;
  return has_pushed_;
}

/// Gives the start pulse when a frame can follow it, and returns whether a beat is due.
bool UserProtocol::announce(bool may_start) {
  const std::uint64_t start = state_.ticks + description_.in_start_lead;
  const bool follows = description_.start_once && state_.has_started;
  const bool is_due =
      (follows || (may_start && in_ready_.allows())) && start >= state_.next_frame_tick &&
      !(takes_one_frame_ && frames_announced_ * description_.size > outputs_taken_) &&
      has_frame(frames_announced_);
  in_start_.write(is_due && !follows ? 1 : 0);
  if (is_due) {
    ++frames_announced_;
    state_.has_started = true;
    state_.input_starts.push_back(start);
    state_.next_frame_tick = start + beats_ + description_.frame_gap;
  }
  return !state_.input_starts.empty() && state_.input_starts.front() <= state_.ticks;
}

// The two may be one port, so each is written only while it is in use.
void UserProtocol::write_addresses() {
  if (state_.is_offering) in_address_.write(static_cast<std::int64_t>(beats_taken_ % beats_));
  if (!tracker_.may_read()) return;
  const std::uint64_t last = description_.size / out_lanes_ - 1;
  out_address_.write(static_cast<std::int64_t>(std::min(state_.next_address, last)));
}

void UserProtocol::write_samples() const {
  const bool is_real = state_.is_offering && state_.beats_of_lead == 0 && frames_->has_input();
  const std::size_t first = beats_taken_ % beats_ * lanes_;
  for (int lane = 0; lane < lanes_; ++lane) {
    const std::size_t place = first + lane;
    const std::size_t index = habits_.input_order.empty() ? place : habits_.input_order[place];
    Sample sample = is_real ? (frames_->samples() - first)[index] : Sample();
    if (habits_.exchanges) std::swap(sample.re, sample.im);
    roles_.inputs()[lane].re.write(sample.re);
    roles_.inputs()[lane].im.write(sample.im);
  }
}

void UserProtocol::transfer(std::uint64_t clock, const OutputPins& /*out*/) {
  if (inputs_.reset) return;
  core_.fall();
  if (enable_.allows()) {
    const bool starts = std::exchange(state_.owes_start, false);
    state_.next_address = tracker_.may_read() ? state_.next_address + 1 : 0;
    if (state_.is_offering && (in_start_.exists() || in_ready_.allows())) take_input(clock);
    if (tracker_.tick()) {
      const int bits = roles_.output_bits();
      for (const auto& [re, im] : roles_.outputs())
        collect(clock, {re.read_signed(bits), im.read_signed(bits)});
    }
    if (starts) tracker_.expect_frame();
    ++state_.ticks;
  }
  check_patience(clock);
}

void UserProtocol::take_input(std::uint64_t clock) {
  state_.is_offering = false;
  if (state_.beats_of_lead > 0) {
    --state_.beats_of_lead;
    return;
  }
  if (frames_->has_input()) frames_->take(clock);
  if (++beats_taken_ % beats_ != 0) return;
  state_.owes_start = start_.exists();
  if (!start_.exists()) tracker_.expect_frame();
  if (in_start_.exists()) return state_.input_starts.pop_front();
  state_.next_frame_tick = state_.ticks + 1 + description_.frame_gap;
}

// After a skip, a frame need not begin in lane 0, so outputs are placed one by one.
void UserProtocol::collect(std::uint64_t clock, const Bin& value) {
  ++outputs_seen_;
  if (state_.outputs_to_drop > 0) {
    --state_.outputs_to_drop;
    idle_clocks_ = 0;
    return;
  }
  if (!frames_->has_room() || reset_clocks_left_ > 0) return;
  idle_clocks_ = 0;
  const std::size_t place = outputs_taken_++ % description_.size;
  const std::size_t lanes = out_lanes_;
  frames_->bins()[place % lanes] = value;
  if (place == 0 || place >= lanes) frames_->beat().clock = clock;
  if (place % lanes + 1 < lanes) return;
  frames_->beat().exponent = static_cast<std::int8_t>(tracker_.exponent());
  if (core_.gives_unknown_bits()) ++unknown_beats_;
  frames_->give();
  if (place + 1 == description_.size) end_output();
}

void UserProtocol::end_output() {
  if (description_.reset_each_frame) {
    reset_clocks_left_ = reset_clocks();
  } else if (takes_one_frame_) {
    state_.next_frame_tick = state_.ticks + 1 + description_.frame_gap;
  } else if (description_.keeps_a_rhythm()) {
    state_.outputs_to_drop =
        std::max((beats_ + description_.frame_gap) * out_lanes_, description_.size) -
        description_.size;
  }
}

std::string UserProtocol::timeout_message() const {
  const char* const hint =
      beats_taken_ == 0 ? "in_ready stays low; check the reset and its polarity"
      : outputs_seen_ == 0
          ? "check the reset and its polarity, out_valid, and any input that must be tied high"
          : "if the core needs time between frames, give a frame_gap";
  return fmt::format(
      "timed out: no output for {}, after the core took {} and gave {}; {}, or raise timeout",
      counted(description_.patience(), "clock"), counted(beats_taken_ * lanes_, "sample"),
      grouped(outputs_seen_), hint);
}

}  // namespace fftsim
