#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/base/crew.h"
#include "sim/commands/power/netlist/glitches.h"

namespace fftsim {

/// What a netlist has done in some steps.
struct Activity {
  struct Net {
    std::uint64_t toggles = 0;   ///< between settled values
    std::uint64_t glitches = 0;  ///< the toggles beyond those
    std::uint64_t highs = 0;     ///< steps
  };

  /// How often one of the events of a cell's type has happened, on a falling or a rising edge.
  std::uint64_t count(std::size_t cell, std::size_t event, bool rises) const {
    return events[first_events[cell] + event][rises ? 1 : 0];
  }

  std::uint64_t steps = 0;
  std::vector<Net> nets;
  std::vector<std::array<std::uint64_t, 2>> events;
  std::vector<std::size_t> first_events;  ///< of each cell
};

/// Counts that on other threads, while the simulation goes on.
class ActivityMeter {
 public:
  ActivityMeter(const Netlist& netlist, const Timing& timing, bool glitches, int threads);

  /// Adds the steps that are marked in `counted`.
  void add(const Waves& waves, Steps counted);
  /// Forgets all that was added.
  void clear();
  const Activity& finish();

 private:
  /// A cell that has events.
  struct Watched {
    const CellType* type;
    std::size_t first_pin;
    std::size_t first_event;
    std::uint32_t clocks;  ///< a bit for each pin of a flip-flop or a RAM that has the clock
  };

  void count_nets(std::size_t first, std::size_t end, Steps counted);
  void count_events(std::size_t first, std::size_t end, Steps counted);

  const Netlist& netlist_;
  std::vector<Watched> watched_;  // those of a type together, for the sake of branch prediction
  std::vector<NetId> pins_;
  std::optional<GlitchSimulator> glitch_simulator_;
  std::vector<GlitchSimulator::Desk> desks_;
  Waves waves_;
  Activity activity_;
  Crew crew_;
};

}  // namespace fftsim
