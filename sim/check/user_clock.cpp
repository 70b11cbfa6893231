#include "sim/check/user_clock.h"

#include <utility>

namespace fftsim {

// An asynchronous reset needs an edge.
UserClock::UserClock(UserCore& core) : core_(core) {
  set_reset(false);
  core_.settle(false, -1);
  if (!core_.description().has_reset()) return;
  set_reset(true);
  for (int edge = 0; edge < 2 * kResetClocks; ++edge) core_.settle(edge % 2 == 1, -1);
  set_reset(false);
}

void UserClock::show() {
  for (Observer* observer : observers_)
    now_ == 0 ? observer->start() : observer->after_edge(now_ - 1);
  if (!std::exchange(was_reset_, false)) return;
  for (Observer* observer : observers_) observer->mark_reset();
}

void UserClock::mark_frame(std::uint64_t frame) {
  for (Observer* observer : observers_) observer->mark_frame(frame);
}

void UserClock::reset_again() {
  for (const char* port : {"in_valid", "in_start", "in_last"}) core_.pin(port).write(0);
  set_reset(true);
  for (int i = 0; i < kResetClocks; ++i) {
    show();
    fall();
    rise();
  }
  was_reset_ = true;
  set_reset(false);
}

// A synchronous reset may need its enable.
void UserClock::set_reset(bool active) {
  core_.pin("reset").write(active ? 1 : 0);
  core_.pin("reset_n").write(active ? 0 : 1);
  if (active) core_.pin("enable").write(1);
}

}  // namespace fftsim
