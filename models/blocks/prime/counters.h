#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "models/blocks/register_list.h"
#include "models/fixed/word.h"

namespace fftsim::prime {

/// Counts 0, 1, ..., count - 1, 0, ...
class Counter {
 public:
  explicit Counter(int count) : last_(count - 1) {}

  /// Returns whether that ended a round.
  bool advance() {
    const bool last = count_ == last_;
    count_ = last ? 0 : count_ + 1;
    return last;
  }

  void reset() { count_ = 0; }
  std::uint32_t count() const { return count_; }

  void list_registers(RegisterList& list, const std::string& name = "count_q") const {
    list.add(name, count_, std::max(1, ceil_log2(last_ + 1)));
  }

 private:
  std::uint32_t count_ = 0;
  std::uint32_t last_;
};

/// After a start, runs through its steps, one for each enabled edge. The next start may come in
/// the last step.
class Burst {
 public:
  explicit Burst(int steps) : steps_(steps) {}

  /// An enabled edge.
  void advance(bool start) {
    const bool goes_on = active_ && !steps_.advance();
    active_ = start || goes_on;
  }

  void reset() {
    steps_.reset();
    active_ = false;
  }

  bool active() const { return active_; }
  std::uint32_t step() const { return steps_.count(); }

  void list_registers(RegisterList& list) const {
    steps_.list_registers(list, "step_q");
    list.add("active_q", active_);
  }

 private:
  Counter steps_;
  bool active_ = false;
};

}  // namespace fftsim::prime
