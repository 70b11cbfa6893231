#include "sim/check/driver.h"

#include <utility>
#include "sim/engines/late_reset.h"

namespace fftsim {

Driver::Driver(UserClock& clock, const Settings& settings, Source source, Sink sink)
    : clock_(clock),
      core_(clock.core()),
      description_(core_.description()),
      settings_(settings),
      source_(std::move(source)),
      sink_(std::move(sink)),
      lanes_(description_.lanes),
      beats_(description_.size / lanes_),
      enable_(core_.pin("enable")),
      in_valid_(core_.pin("in_valid")),
      in_ready_(core_.pin("in_ready")),
      in_last_(core_.pin("in_last")),
      in_start_(core_.pin("in_start")),
      out_valid_(core_.pin("out_valid")),
      out_ready_(core_.pin("out_ready")),
      out_mark_(core_.pin(description_.has("out_start") ? "out_start" : "out_first")),
      gaps_(settings.seed, Random::kGaps),
      stalls_(settings.seed, Random::kStalls) {}

bool Driver::run() {
  for (;; edge()) {
    const bool is_done = !has_frame(frames_out_) || frames_.empty();
    drive();
    clock_.show();
    if (is_done || has_timed_out()) return is_done;
  }
}

std::optional<std::uint64_t> Driver::run_until(std::uint64_t clock) {
  std::optional<std::uint64_t> idle_from;
  for (reset_to_come_ = true; clock_.now() < clock; edge()) {
    const bool is_idle = (source_ended_ && frames_.empty()) || has_timed_out();
    if (is_idle && !idle_from) idle_from = clock_.now();
    if (is_idle && idles_too_long(clock_.now(), clock)) break;
    drive();
    clock_.show();
  }
  return idle_from;
}

void Driver::edge() {
  clock_.fall();
  if (!enable_.exists() || enable_.is_high()) {
    if (offering_ && (!in_ready_.exists() || in_start_.exists() || in_ready_.is_high())) accept();
    if (is_output_beat()) {
      silence_ = 0;
      for (const auto& [re, im] : core_.outputs())
        receive({static_cast<double>(re.read_signed(core_.output_bits())),
                 static_cast<double>(im.read_signed(core_.output_bits()))});
    }
    ++ticks_;
  }
  clock_.rise();
}

/// Fetches up to that frame. Beyond the source's last, there are zeros if they are needed.
bool Driver::has_frame(std::uint64_t frame) {
  while (!source_ended_ && frame >= frames_out_ + frames_.size()) {
    Frame next{std::vector<Sample>(description_.size)};
    source_ended_ = !source_(next.samples.data());
    if (!source_ended_) frames_.push_back(std::move(next));
  }
  if (frame < frames_out_ + frames_.size()) return true;
  return has_pushed_ = has_pushed_ || (!frames_.empty() && silence_ >= settings_.push_after);
}

/// Gives the start pulse when a frame can follow it, and returns whether a beat is due.
bool Driver::announce(bool gap) {
  const std::uint64_t start = ticks_ + description_.in_start_lead;
  const bool pulse = !gap && start >= next_frame_tick_ &&
                     (!in_ready_.exists() || in_ready_.is_high()) && has_frame(frames_announced_);
  in_start_.write(pulse ? 1 : 0);
  if (pulse) {
    ++frames_announced_;
    input_starts_.push_back(start);
    next_frame_tick_ = start + beats_ + settings_.frame_gap;
  }
  return !input_starts_.empty() && input_starts_.front() <= ticks_;
}

void Driver::drive() {
  const std::uint64_t frame = beats_taken_ / beats_;
  const std::size_t step = beats_taken_ % beats_;
  // A beat that was not accepted stays on the bus.
  const bool gap = (!offering_ || in_start_.exists()) && gaps_.chance(settings_.gaps);
  if (in_start_.exists()) {
    offering_ = announce(gap);
  } else {
    offering_ = !gap && (step > 0 || ticks_ >= next_frame_tick_) && has_frame(frame);
  }
  const bool enable_is_valid = !in_valid_.exists() && !in_start_.exists();
  const bool rests = enable_is_valid && enable_.exists() && step == 0 && ticks_ < next_frame_tick_;
  if (rests) --next_frame_tick_;
  enable_.write((enable_is_valid ? offering_ : !gap) ? 1 : 0);
  in_valid_.write(offering_ ? 1 : 0);
  in_last_.write(offering_ && step + 1 == beats_ ? 1 : 0);
  const bool ready = !stalls_.chance(settings_.stalls);
  out_ready_.write(ready ? 1 : 0);
  silence_ += ready && !gap ? 1 : 0;

  const bool is_real = offering_ && frame >= frames_out_ && frame - frames_out_ < frames_.size();
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    const Sample sample =
        is_real ? frames_[frame - frames_out_].samples[step * lanes_ + lane] : Sample();
    core_.inputs()[lane].re.write(sample.re);
    core_.inputs()[lane].im.write(sample.im);
  }
}

void Driver::accept() {
  const std::uint64_t frame = beats_taken_ / beats_;
  if (beats_taken_ % beats_ == 0 && frame >= frames_out_ && frame - frames_out_ < frames_.size()) {
    frames_[frame - frames_out_].start = clock_.now();
    if (frames_out_ > 0 && !reset_to_come_) clock_.mark_frame(frame);
  }
  offering_ = false;
  if (++beats_taken_ % beats_ != 0) return;
  if (in_start_.exists()) return input_starts_.pop_front();
  next_frame_tick_ = ticks_ + 1 + settings_.frame_gap;
}

bool Driver::is_output_beat() {
  const bool moves = (!out_valid_.exists() || out_valid_.is_high()) &&
                     (!out_ready_.exists() || out_ready_.is_high());
  if (!out_mark_.exists()) return moves;
  const bool leads = description_.has("out_start");
  if (out_mark_.is_high() && (leads || moves))
    output_starts_.push_back(ticks_ + (leads ? description_.out_start_lead : 0));
  // A mark that stays high for a whole frame starts only one.
  for (; !output_starts_.empty() && output_starts_.front() <= ticks_; output_starts_.pop_front()) {
    if (marked_beats_ == 0) marked_beats_ = beats_;
  }
  if (!moves || marked_beats_ == 0) return false;
  --marked_beats_;
  return true;
}

void Driver::receive(std::complex<double> value) {
  if (outputs_given_++ < settings_.skip || !has_frame(frames_out_) || frames_.empty()) return;
  Frame& frame = frames_.front();
  if (frame.outputs.empty()) frame.first_out = clock_.now();
  frame.outputs.push_back(value);
  if (frame.outputs.size() < description_.size) return;
  frame.last_out = clock_.now();
  sink_(frame);
  frames_.pop_front();
  ++frames_out_;
}

}  // namespace fftsim
