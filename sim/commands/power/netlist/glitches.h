#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/commands/power/netlist/timing.h"
#include "sim/commands/power/netlist/waves.h"

namespace fftsim {

/// Simulates single steps event by event, with each cell's delay from each of its inputs. A pulse
/// that is shorter than a cell's delay does not get through it.
///
/// The clock is ideal, the inputs change with it, and every step has time to settle. So a step
/// depends only on the settled values before it, and any thread can take any.
class GlitchSimulator {
 public:
  /// What one thread works in.
  struct Desk {
    /// Of each net, the toggles beyond those between settled values.
    std::vector<std::uint64_t> glitches;

    std::vector<float> times;  // of the toggles, those of a net together
    std::vector<std::pair<std::uint32_t, std::uint32_t>> spans;  // of each net, among them
    std::vector<NetId> moved;
    std::vector<std::uint64_t> pending;  // a bit for each gate
  };

  /// Precondition: a gate has one output, and at most six inputs.
  GlitchSimulator(const Netlist& netlist, const Timing& timing);

  void run(const Waves& waves, int step, Desk& desk) const;

 private:
  using Delays = std::array<float, 2>;

  /// A net that changes at most once in a step.
  struct Source {
    NetId net;
    Delays delays;
  };
  struct Gate {
    std::uint64_t table;
    NetId output;
    std::uint32_t first_input;
    std::uint32_t inputs;
  };
  struct Input {
    NetId net;
    Delays delays;
  };

  void evaluate(const Gate& gate, const Waves& waves, int step, Desk& desk) const;
  void publish(NetId net, std::uint32_t first, Desk& desk) const;

  std::vector<Source> sources_;
  std::vector<Gate> gates_;  // each after those that it reads
  std::vector<Input> inputs_;
  Graph readers_;  // from a net to its gates
};

}  // namespace fftsim
