#include "sim/harness/testbench.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {

Testbench::Testbench(Protocol& protocol, const TrafficSettings& traffic, BatchChannel& channel)
    : protocol_(protocol),
      traffic_(traffic),
      channel_(channel),
      clock_(-protocol.reset_clocks() - 1),
      reset_to_come_(traffic.reset_at) {
  protocol_.begin(channel_, traffic_, !reset_to_come_);
}

bool Testbench::prepare_edge(const OutputPins& outputs) {
  if (is_pausing_) return is_pausing_ = false;
  ++clock_;
  if (!protocol_.streams(outputs)) return prepare_in_full(outputs);
  protocol_.stream(clock_, outputs);
  if (!observers_.empty()) {
    for (Observer* observer : observers_) observer->after_edge(clock_ - 1);
    mark_frame();
  }
  return true;
}

[[gnu::noinline]] bool Testbench::prepare_in_full(const OutputPins& outputs) {
  if (clock_ == reset_to_come_) {
    reset_to_come_.reset();
    end_of_reset_ = clock_ + protocol_.reset_clocks();
    channel_.restart();
    protocol_.begin(channel_, traffic_, true);
  }
  if (clock_ < end_of_reset_) {
    protocol_.reset();
    show();
    return true;
  }
  const bool is_over = protocol_.frames().is_empty();
  if (is_over && reset_to_come_ && warnings_.empty()) wait_for_reset();
  protocol_.drive(clock_, outputs);
  show();
  is_over_ = is_over && !reset_to_come_;
  if (is_over_) return false;
  protocol_.transfer(clock_, outputs);
  if (!reset_to_come_) mark_frame();
  return true;
}

void Testbench::shift_clocks(std::int64_t offset) {
  clock_ += offset;
  protocol_.frames().shift_clocks(offset);
}

void Testbench::wait_for_reset() {
  constexpr std::uint64_t kMostIdleClocks = 10'000'000;
  const std::uint64_t idle_clocks = *reset_to_come_ - clock_;
  const bool is_refused = idle_clocks > kMostIdleClocks;
  const std::string text = fmt::format(
      "--reset-at {}: the run is over at clock {}, and the core {} for {}; --reset-at {} comes in "
      "the middle of it",
      *reset_to_come_, clock_, is_refused ? "would idle" : "idles",
      counted(idle_clocks, "clock") +
          (is_refused ? ", beyond the limit of " + grouped(kMostIdleClocks) : ""),
      clock_ / 2);
  if (is_refused) throw InputError(text);
  warnings_.push_back(text);
}

void Testbench::show() {
  if (clock_ < 0) return;
  for (Observer* observer : observers_)
    clock_ == 0 ? observer->start() : observer->after_edge(clock_ - 1);
  if (clock_ == 0 || clock_ != end_of_reset_) return;
  for (Observer* observer : observers_) observer->mark_reset();
}

void Testbench::mark_frame() {
  const std::optional<std::uint64_t> frame = protocol_.frames().steady_mark();
  if (!frame) return;
  for (Observer* observer : observers_) observer->mark_frame(*frame);
  observers_.erase(std::remove_if(observers_.begin(), observers_.end(),
                                  [](const Observer* observer) { return observer->is_done(); }),
                   observers_.end());
}

}  // namespace fftsim
