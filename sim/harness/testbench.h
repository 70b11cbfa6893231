#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "sim/harness/protocol.h"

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

/// Watches a run at the pins of one of our cores.
class PortObserver : public Observer {
 public:
  void attach(const InputPins& inputs, const OutputPins& outputs) {
    inputs_ = &inputs;
    outputs_ = &outputs;
  }

 protected:
  /// The pins as the edge `clock` finds them. It is called once more after the last edge.
  virtual void before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) = 0;

 private:
  void start() final { before_edge(0, *inputs_, *outputs_); }
  void after_edge(std::uint64_t clock) final { before_edge(clock + 1, *inputs_, *outputs_); }

  const InputPins* inputs_ = nullptr;
  const OutputPins* outputs_ = nullptr;
};

/// Resets a core, runs frames through it by a protocol, and calls the observers. Every engine does
/// this, for our cores and for a user's:
///
///     while (bench.prepare_edge(outputs)) apply one rising edge, with bench.inputs()
///
/// The first reset takes no clock that counts, and clock 0 follows it. Another is as long.
class Testbench {
 public:
  Testbench(Protocol& protocol, const TrafficSettings& traffic, BatchChannel& channel);

  void watch(Observer& observer) { observers_.push_back(&observer); }

  /// Sets the inputs for the next edge, and returns whether there is one. Throws InputError if the
  /// core would idle too long for `reset_at`.
  bool prepare_edge(const OutputPins& outputs);
  /// Makes `prepare_edge` return false once, after the edge that it is preparing. The observers
  /// have not seen that edge until the run goes on.
  void pause() { is_pausing_ = true; }
  bool will_reset() const { return reset_to_come_.has_value(); }
  bool is_over() const { return is_over_; }
  /// Adds `offset` to the clocks. Precondition: a batch has just been delivered.
  void shift_clocks(std::int64_t offset);

  const InputPins& inputs() const { return protocol_.inputs(); }

  /// The number of the edge that `inputs` are for; negative in the first reset. At the end, the
  /// count of clocks.
  std::int64_t clock() const { return clock_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  bool prepare_in_full(const OutputPins& outputs);
  void wait_for_reset();
  void show();
  void mark_frame();

  Protocol& protocol_;
  TrafficSettings traffic_;
  BatchChannel& channel_;
  std::vector<Observer*> observers_;
  std::int64_t clock_;
  bool is_pausing_ = false;
  bool is_over_ = false;
  std::int64_t end_of_reset_ = 0;
  std::optional<std::int64_t> reset_to_come_;
  std::vector<std::string> warnings_;
};

}  // namespace fftsim
