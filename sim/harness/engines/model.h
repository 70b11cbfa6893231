// The devices that an engine can run: the descriptions of our cores, and a user's Verilog.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/harness/pins.h"

namespace sc_core {
template <class Value>
class sc_signal_in_if;
}

namespace fftsim {

/// All that can be seen of a running description between two edges.
struct Probe {
  std::string name;  ///< "fast", "systemc" or "rtl"
  std::vector<BlockState> blocks;
  OutputPins pins;
};

/// A port or a wire, of any width.
struct Net {
  std::vector<std::string> scopes;  ///< below the top, the outermost first
  std::string name;
  const std::uint8_t* value = nullptr;  ///< little-endian
  int width = 0;
};

/// Where some bits are in the RTL.
struct RtlName {
  std::string path;  ///< below the top module, with dots; empty if the RTL has no such net
  int first_bit = 0;
};

/// Finds a register of a block, or a word of its memory, such as "bank[2].cells_q[5]".
using RtlNames = std::function<RtlName(const std::string& block, const std::string& name)>;

/// What a waveform shows under one top scope.
struct TracedScope {
  std::string name;
  std::vector<Net> nets;  ///< those of a scope together
  const std::vector<BlockState>* blocks = nullptr;
  /// Makes the nets follow the inputs for the next edge, with the clock at this level.
  std::function<void(bool clock)> settle;
  std::optional<PortWidths> widths = {};       ///< if the nets are the ports of one of our cores
  std::optional<std::string> rtl_prefix = {};  ///< of the nets' paths, if the RTL has them
  RtlNames rtl_names = {};
};

/// What a waveform is to show of a model, and where the model's inputs are.
struct TraceRequest {
  const InputPins& inputs;
  PortWidths widths;
  bool memories = false;
  bool all_nets = false;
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

  /// The first has the ports, and for each block exactly the registers that it lists.
  virtual std::vector<TracedScope> scopes(const TraceRequest& request);

  /// A scope for each block, with its output ports.
  virtual TracedScope wires();

 protected:
  /// For a model whose edges do not keep the blocks' `outputs` up to date.
  virtual void settle_wires() {}

  Probe probe_;
};

/// A description that its caller clocks: the blocks in a plain loop, or the Verilated RTL.
class SteppedModel : public Model {
 public:
  using Interface = SteppedModel;

  virtual void edge(const InputPins& pins) = 0;
  /// For a description whose errors name a clock: the number of the next edge.
  virtual void renumber(std::int64_t /*clock*/) {}
};

/// A description whose state can be copied, as that of the blocks can, but not the RTL's.
class CopyableModel : public SteppedModel {
 public:
  /// Takes the state of another instance from the same maker.
  virtual void copy_state(const Model& other) = 0;
};

/// Makes any number of instances of one description.
using ModelMaker = std::function<std::unique_ptr<SteppedModel>()>;

/// A description that the SystemC kernel clocks.
class SystemcModel : public Model {
 public:
  using Interface = SystemcModel;

  virtual void bind(sc_core::sc_signal_in_if<bool>& clock) = 0;
  /// Writes the input signals.
  virtual void drive(const InputPins& pins) = 0;
  /// Reads the output signals into the probe.
  virtual void sample() = 0;
};

}  // namespace fftsim
