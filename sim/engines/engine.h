#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sim/engines/fault.h"
#include "sim/engines/model.h"
#include "sim/engines/testbench.h"

namespace fftsim {

/// Clocks one description of a core, or two in lockstep.
class Engine {
 public:
  virtual ~Engine() = default;

  /// The testbench talks to the first, and a fault goes into it.
  virtual std::vector<const Probe*> probes() const = 0;

  virtual void run(Testbench& bench, const std::optional<Fault>& fault) = 0;
};

/// A plain loop around `model`.
std::unique_ptr<Engine> loop_engine(std::unique_ptr<SteppedModel> model);

/// The SystemC kernel, with `companion` under the same clock if there is one. A process can
/// elaborate only once, so it can run only one such engine.
std::unique_ptr<Engine> systemc_engine(std::unique_ptr<SystemcModel> model,
                                       std::unique_ptr<SteppedModel> companion);

}  // namespace fftsim
