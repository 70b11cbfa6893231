#pragma once

#include <array>

#include "sim/commands/power/gate_simulator.h"
#include "sim/harness/mismatch.h"
#include "sim/harness/port_image.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// Gives a netlist the inputs of a run. On every clock it compares the netlist's outputs with the
/// engine's, which the run's checker compares with the golden model.
class NetlistFollower : public PortObserver {
 public:
  NetlistFollower(const Netlist& netlist, const PortWidths& widths);

  /// Of each net, from the state after the last reset.
  const std::vector<std::uint64_t>& toggles() const { return simulator_.toggles(); }
  /// It counts clocks.
  const MismatchLog& mismatches() const { return mismatches_; }

 private:
  void before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) override;
  void mark_reset() override { simulator_.clear_toggles(); }
  void apply_inputs(const InputPins& in);
  void compare(std::uint64_t clock, const OutputPins& out);
  bool expected_bit(int port, std::size_t bit) const {
    return (ports_.bytes(port)[bit / 8] >> bit % 8 & 1) != 0;
  }

  GateSimulator simulator_;
  PortBuffer ports_;
  std::array<std::vector<NetId>, PortImage::kPorts> nets_;
  MismatchLog mismatches_;
};

}  // namespace fftsim
