#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/commands/power/netlist/activity.h"
#include "sim/commands/power/netlist/gate_simulator.h"
#include "sim/harness/mismatch.h"

namespace fftsim {

/// Gives a netlist the inputs of a running core, and compares their outputs on every clock. The
/// inputs change with the rising edge, as if they came from registers.
class NetlistFollower {
 public:
  /// An output that is `kPayload` means something only while the core says that it is valid.
  enum Role { kInput, kControl, kPayload };

  NetlistFollower(const Netlist& netlist, ActivityMeter& meter);

  /// `bytes` is where the core has the port, little-endian.
  void watch(const std::string& port, Role role, const std::uint8_t* bytes, int width);

  /// Takes the ports as the next edge finds them. Each call but the first follows an edge.
  void sample(std::uint64_t clock, bool has_payload);
  /// The same without comparing, for a reset.
  void sample_inputs();
  /// The activity counts from here.
  void restart();
  /// It counts clocks.
  const MismatchLog& finish();

 private:
  struct Bit {
    NetId net;
    Role role;
    const std::uint8_t* byte;
    int shift;
    Steps values;
    std::string name;
  };

  void simulate();
  void compare();

  const Netlist& netlist_;
  ActivityMeter& meter_;
  GateSimulator simulator_;
  std::vector<Bit> bits_;
  int step_ = 0;  // the next, among the 64
  Steps clock_ = 0;
  bool has_started_ = false;
  std::array<Steps, 3> compared_ = {};  // by role
  std::array<std::uint64_t, kSteps> clocks_ = {};
  Steps counted_ = ~Steps{0};
  bool restarts_ = false;
  MismatchLog mismatches_;
};

}  // namespace fftsim
