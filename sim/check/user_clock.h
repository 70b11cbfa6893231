#pragma once

#include <cstdint>
#include <vector>

#include "sim/check/user_core.h"
#include "sim/engines/testbench.h"

namespace fftsim {

/// The clock and the reset of someone's core, and what watches it. A clock goes like this:
///
///     set the inputs; clock.show();
///     clock.fall(); read the outputs; clock.rise();
class UserClock {
 public:
  /// Resets the core, which takes no clock that counts.
  explicit UserClock(UserCore& core);

  UserCore& core() const { return core_; }
  /// The number of the next rising edge.
  std::uint64_t now() const { return now_; }

  void watch(Observer& observer) { observers_.push_back(&observer); }
  /// Shows the observers what the last edge has left.
  void show();
  void mark_frame(std::uint64_t frame);

  void fall() { core_.settle(false, static_cast<std::int64_t>(now_)); }
  void rise() { core_.settle(true, static_cast<std::int64_t>(now_++)); }

  /// The same reset as the first, in clocks that count.
  void reset_again();

 private:
  static constexpr int kResetClocks = 8;

  void set_reset(bool active);

  UserCore& core_;
  std::vector<Observer*> observers_;
  std::uint64_t now_ = 0;
  bool was_reset_ = false;
};

}  // namespace fftsim
