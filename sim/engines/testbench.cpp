#include "sim/engines/testbench.h"

#include <algorithm>
#include <utility>
#include "sim/engines/late_reset.h"

namespace fftsim {

Testbench::Testbench(StreamFormat format, TrafficSettings settings, BatchChannel& channel)
    : format_(std::move(format)),
      settings_(std::move(settings)),
      channel_(channel),
      reset_to_come_(settings_.reset_at.has_value()) {
  traffic_.emplace(format_, settings_, channel_, !reset_to_come_);
  inputs_.reset = true;
}

bool Testbench::after_edge(const OutputPins& outputs) {
  const std::uint64_t clock = ++clock_;
  const bool more = !traffic_->finished() || (reset_to_come_ && waits_for_reset(clock));
  if (reset_to_come_ && clock == *settings_.reset_at) {
    reset_again();
  } else {
    inputs_.reset = false;
    traffic_->plan(clock, outputs, inputs_);
  }
  if (!observers_.empty()) notify(clock);
  return more;
}

[[gnu::noinline]] bool Testbench::waits_for_reset(std::uint64_t clock) {
  if (!idle_from_ && clock < *settings_.reset_at) idle_from_ = clock;
  return !idles_too_long(clock, *settings_.reset_at);
}

[[gnu::noinline]] void Testbench::reset_again() {
  reset_to_come_ = false;
  inputs_ = {};
  inputs_.reset = true;
  channel_.restart();
  traffic_.emplace(format_, settings_, channel_, true);
}

[[gnu::noinline]] void Testbench::notify(std::uint64_t clock) {
  if (clock == 0) {
    for (Observer* observer : observers_) observer->start();
  } else {
    for (Observer* observer : observers_) observer->after_edge(clock - 1);
  }
  if (settings_.reset_at && clock == *settings_.reset_at + 1) {
    for (Observer* observer : observers_) observer->mark_reset();
  }
  if (reset_to_come_ || !traffic_->steady_mark()) return;
  for (Observer* observer : observers_) observer->mark_frame(*traffic_->steady_mark());
  observers_.erase(std::remove_if(observers_.begin(), observers_.end(),
                                  [](const Observer* observer) { return observer->is_done(); }),
                   observers_.end());
}

}  // namespace fftsim
