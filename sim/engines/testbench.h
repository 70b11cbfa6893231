#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/engines/traffic.h"

namespace fftsim {

/// Watches a run between its edges. By then the inputs are set for the next edge.
class Observer {
 public:
  virtual ~Observer() = default;

  /// The state after the first reset.
  virtual void start() {}
  virtual void after_edge(std::uint64_t clock) = 0;
  /// Whether it has seen all that it needs. It is asked now and then, and then called no more.
  virtual bool is_done() const { return false; }
  /// The last edge ended another reset, and the frames count from here.
  virtual void mark_reset() {}
  /// In steady state, the next edge accepts the first beat of `frame`.
  virtual void mark_frame(std::uint64_t /*frame*/) {}
};

/// Resets a core, runs its traffic and calls the observers. Every engine does this:
///
///     do {
///       apply one rising edge, with bench.inputs()
///     } while (bench.after_edge(outputs));
///
/// The first edge is the reset, and clock 0 follows it.
class Testbench {
 public:
  Testbench(StreamFormat format, TrafficSettings settings, BatchChannel& channel);

  void watch(Observer& observer) { observers_.push_back(&observer); }

  const InputPins& inputs() const { return inputs_; }

  /// Returns whether there is another edge to apply.
  bool after_edge(const OutputPins& outputs);

  /// The number of the edge that `inputs` are for; -1 for the first reset. At the end, the count.
  std::int64_t clock() const { return clock_; }

  const Traffic& traffic() const { return *traffic_; }

  /// The clock from which the core had nothing to do but wait for `reset_at`.
  std::optional<std::uint64_t> idle_from() const { return idle_from_; }

 private:
  bool waits_for_reset(std::uint64_t clock);
  void reset_again();
  void notify(std::uint64_t clock);

  StreamFormat format_;
  TrafficSettings settings_;
  BatchChannel& channel_;
  std::optional<Traffic> traffic_;
  std::vector<Observer*> observers_;
  InputPins inputs_;
  std::int64_t clock_ = -1;
  bool reset_to_come_;
  std::optional<std::uint64_t> idle_from_;
};

}  // namespace fftsim
