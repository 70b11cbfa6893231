#include "sim/commands/power/netlist/activity.h"

#include <algorithm>
#include <map>

#include "models/fixed/simd.h"
#include "sim/commands/power/netlist/macro_cell.h"

namespace fftsim {

namespace {

/// The first pins of a cell, which are all that its events can name.
std::size_t named_pins(const CellType& type) {
  return type.ram ? MacroPins::kWriteAddress : type.pins.size();
}

}  // namespace

ActivityMeter::ActivityMeter(const Netlist& netlist, const Timing& timing, bool glitches,
                             int threads)
    : netlist_(netlist), desks_(threads), crew_(threads) {
  if (glitches) glitch_simulator_.emplace(netlist, timing);
  std::map<const CellType*, std::vector<std::size_t>> by_type;
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    if (!netlist.cells[index].type->events.empty())
      by_type[netlist.cells[index].type].push_back(index);
  }
  activity_.first_events.resize(netlist.cells.size());
  std::size_t events = 0;
  for (const auto& [type, cells] : by_type) {
    for (const std::size_t index : cells) {
      Watched& cell = watched_.emplace_back(Watched{type, pins_.size(), events, 0});
      for (std::size_t pin = 0; pin < named_pins(*type); ++pin) {
        const NetId net = pins_.emplace_back(netlist.cells[index].nets[pin]);
        cell.clocks |= type->holds_state() && timing.is_clock[net] ? 1U << pin : 0;
      }
      activity_.first_events[index] = events;
      events += type->events.size();
    }
  }
  activity_.events.resize(events);
  activity_.nets.resize(netlist.nets);
}

void ActivityMeter::count_nets(std::size_t first, std::size_t end, Steps counted) {
  for (NetId net = first; net < end; ++net) {
    activity_.nets[net].toggles += __builtin_popcountll(waves_.changes(net) & counted);
    activity_.nets[net].highs += __builtin_popcountll(waves_.values[net] & counted);
  }
}

// A condition is of the values before the change. But data change after the clock's edge.
void ActivityMeter::count_events(std::size_t first, std::size_t end, Steps counted) {
  std::array<Steps, LogicFunction::kMostVariables> before;
  std::array<Steps, LogicFunction::kMostVariables> after_edge;
  std::array<Steps, LogicFunction::kMostVariables> changes;
  for (std::size_t index = first; index < end; ++index) {
    const auto& [type, first_pin, first_event, clocks] = watched_[index];
    for (std::size_t pin = 0, pins = named_pins(*type); pin < pins; ++pin) {
      const NetId net = pins_[first_pin + pin];
      const Steps now = waves_.values[net];
      before[pin] = waves_.earlier(net);
      changes[pin] = (now ^ before[pin]) & counted;
      after_edge[pin] = (clocks >> pin & 1) != 0 ? now : before[pin];
    }
    std::array<std::uint64_t, 2>* counts = &activity_.events[first_event];
    for (const auto& [pin, cause, when] : type->events) {
      const Steps steps = changes[pin] & changes[cause] &
                          when((clocks >> cause & 1) != 0 ? before.data() : after_edge.data());
      (*counts)[0] += __builtin_popcountll(steps & before[pin]);
      (*counts++)[1] += __builtin_popcountll(steps & ~before[pin]);
    }
  }
}

void ActivityMeter::add(const Waves& waves, Steps counted) {
  constexpr std::size_t kShares = 8;
  crew_.finish();
  waves_ = waves;
  activity_.steps += __builtin_popcountll(counted);
  for (std::size_t share = 0; share < kShares; ++share) {
    crew_.post([this, share, counted](int thread) {
      const auto count = [&] {
        const std::size_t cells = watched_.size();
        count_nets(share * netlist_.nets / kShares, (share + 1) * netlist_.nets / kShares, counted);
        count_events(share * cells / kShares, (share + 1) * cells / kShares, counted);
      };
      simd::available() ? simd::run(count) : count();
      for (std::size_t step = share * kSteps / kShares;
           glitch_simulator_ && step < (share + 1) * kSteps / kShares; ++step) {
        if ((counted >> step & 1) != 0) glitch_simulator_->run(waves_, step, desks_[thread]);
      }
    });
  }
}

void ActivityMeter::clear() {
  crew_.finish();
  activity_.steps = 0;
  std::fill(activity_.nets.begin(), activity_.nets.end(), Activity::Net());
  std::fill(activity_.events.begin(), activity_.events.end(), std::array<std::uint64_t, 2>());
  for (GlitchSimulator::Desk& desk : desks_) desk.glitches.clear();
}

const Activity& ActivityMeter::finish() {
  crew_.finish();
  for (GlitchSimulator::Desk& desk : desks_) {
    for (NetId net = 0; net < desk.glitches.size(); ++net)
      activity_.nets[net].glitches += desk.glitches[net];
    desk.glitches.clear();
  }
  return activity_;
}

}  // namespace fftsim
