#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// One bit of a clocked model, to be flipped just after an edge.
class Fault {
 public:
  /// Precondition: the probe has that block.
  Fault(const Probe& probe, const std::string& block, std::uint64_t clock);

  bool follows(std::int64_t clock) const { return clock == static_cast<std::int64_t>(clock_); }
  void inject(Model& model) const;

  /// "bit 17 of butterfly1, re_q[0]".
  const std::string& description() const { return description_; }

 private:
  std::uint64_t clock_;
  Field field_;
  int bit_ = 0;
  std::string description_;
};

/// Clocks one description of a core, or two in lockstep. They must outlive it.
class Engine {
 public:
  virtual ~Engine() = default;

  /// The testbench talks to the first, and a fault goes into it.
  virtual std::vector<Model*> models() const = 0;
  virtual void run(Testbench& bench) = 0;

  std::optional<Fault> fault;
};

/// A plain loop around `model`.
class LoopEngine : public Engine {
 public:
  explicit LoopEngine(SteppedModel& model) : model_(model) {}

  std::vector<Model*> models() const override { return {&model_}; }
  void run(Testbench& bench) override;

 private:
  SteppedModel& model_;
};

/// The SystemC kernel, with `companion` under the same clock unless it is null. A process can
/// elaborate only once, so it can run only one such engine.
std::unique_ptr<Engine> systemc_engine(SystemcModel& model, SteppedModel* companion);

}  // namespace fftsim
