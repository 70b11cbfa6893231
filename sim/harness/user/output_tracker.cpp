#include "sim/harness/user/output_tracker.h"

#include <algorithm>
#include <utility>

namespace fftsim {

OutputTracker::OutputTracker(const PortRoles& roles)
    : description_(&roles.description()),
      beats_(description_->size / description_->out_lanes),
      is_endless_(description_->start_once && !description_->takes_one_frame() &&
                  description_->frame_gap == 0 && description_->out_lanes == description_->lanes),
      valid_(roles.pin("out_valid")),
      ready_(roles.pin("out_ready")),
      mark_(roles.pin(description_->has("out_start") ? "out_start" : "out_first")),
      done_(roles.pin("done")),
      address_(roles.pin("out_address")),
      exponent_(roles.pin("out_exponent")) {}

std::optional<std::size_t> OutputTracker::tick() {
  ++ticks_;
  if (address_.exists()) return read_beat();
  return is_stream_beat() ? std::optional<std::size_t>(0) : std::nullopt;
}

int OutputTracker::exponent() const {
  constexpr std::int64_t kMost = 63;
  const std::int64_t value = exponent_.width >= 6 ? exponent_.read_signed(exponent_.width)
                                                  : static_cast<std::int64_t>(exponent_.read());
  return static_cast<int>(std::clamp(value, -kMost, kMost));
}

// `done` may be a pulse, or stay high until the next start.
bool OutputTracker::has_finished() {
  const bool rises = !std::exchange(was_done_, done_.is_high()) && done_.is_high();
  if (!rises || expected_ == 0) return false;
  --expected_;
  return true;
}

std::optional<std::size_t> OutputTracker::read_beat() {
  if (has_finished()) {
    unread_ = beats_;
    is_read_.assign(beats_, false);
    addresses_.clear();
    return std::nullopt;
  }
  if (unread_ == 0) return std::nullopt;
  addresses_.push_back(address_.read());
  if (addresses_.size() <= description_->read_latency) return std::nullopt;
  const std::size_t address = addresses_.front();
  addresses_.pop_front();
  if (address >= beats_ || is_read_[address]) return std::nullopt;
  is_read_[address] = true;
  --unread_;
  return address;
}

bool OutputTracker::is_stream_beat() {
  const bool moves = valid_.allows() && ready_.allows();
  if (done_.exists() && !valid_.exists()) {
    if (has_finished()) starts_.push_back(ticks_ + description_->read_latency);
  } else if (!mark_.exists()) {
    return moves;
  } else if (const bool leads = description_->has("out_start");
             mark_.is_high() && (leads || moves)) {
    starts_.push_back(ticks_ + (leads ? description_->out_start_lead : 0));
  }
  // A mark that stays high for a whole frame starts only one.
  for (; !starts_.empty() && starts_.front() <= ticks_; starts_.pop_front()) {
    if (marked_beats_ == 0) marked_beats_ = beats_;
  }
  if (!moves || marked_beats_ == 0) return false;
  if (!is_endless_) --marked_beats_;
  return true;
}

}  // namespace fftsim
