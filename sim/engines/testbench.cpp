#include "sim/engines/testbench.h"

#include <utility>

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
  const bool more = reset_to_come_ || !traffic_->finished();
  if (reset_to_come_ && clock == *settings_.reset_at) {
    reset_to_come_ = false;
    inputs_ = {};
    inputs_.reset = true;
    channel_.restart();
    traffic_.emplace(format_, settings_, channel_, true);
  } else {
    inputs_.reset = false;
    traffic_->plan(clock, outputs, inputs_);
  }

  for (Observer* observer : observers_) {
    if (clock == 0) {
      observer->start();
    } else {
      observer->after_edge(clock - 1);
    }
    if (traffic_->steady_mark() && !reset_to_come_) observer->mark_frame(*traffic_->steady_mark());
  }
  return more;
}

}  // namespace fftsim
