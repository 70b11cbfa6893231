// The descriptions of a core that an engine can run.
#pragma once

#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/engines/pins.h"

namespace sc_core {
class sc_clock;
}

namespace fftsim {

/// All that can be seen of a running description between two edges.
struct Probe {
  std::string name;  ///< "fast", "systemc" or "rtl"
  std::vector<BlockState> blocks;
  OutputPins pins;
};

class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  const Probe& probe() const { return probe_; }

  /// Makes the wires follow a register that was changed from outside.
  virtual void refresh() {}

 protected:
  Probe probe_;
};

/// A description that its caller clocks: the blocks in a plain loop, or the Verilated RTL.
class SteppedModel : public Model {
 public:
  virtual void edge(const InputPins& pins) = 0;
};

/// A description that the SystemC kernel clocks.
class SystemcModel : public Model {
 public:
  virtual void bind(sc_core::sc_clock& clock) = 0;
  /// Writes the input signals.
  virtual void drive(const InputPins& pins) = 0;
  /// Reads the output signals into the probe.
  virtual void sample() = 0;
};

}  // namespace fftsim
