#pragma once

#include "sim/engines/pins.h"
#include "sim/engines/testbench.h"

namespace fftsim {

/// Watches a run at the core's ports.
class PortObserver : public Observer {
 public:
  void watch(Testbench& bench, const OutputPins& outputs) {
    bench_ = &bench;
    outputs_ = &outputs;
    bench.watch(*this);
  }

 protected:
  /// The ports as the edge `clock` finds them. It is called once more after the last edge.
  virtual void before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) = 0;

 private:
  void start() final { before_edge(0, bench_->inputs(), *outputs_); }
  void after_edge(std::uint64_t clock) final {
    before_edge(clock + 1, bench_->inputs(), *outputs_);
  }

  const Testbench* bench_ = nullptr;
  const OutputPins* outputs_ = nullptr;
};

}  // namespace fftsim
