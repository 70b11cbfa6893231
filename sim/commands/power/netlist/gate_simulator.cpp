#include "sim/commands/power/netlist/gate_simulator.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "sim/base/errors.h"

namespace fftsim {

namespace {

/// The value of `data` in the last step with `load`, or `start` before the first. A load of 1
/// starts a carry, which the steps without a load pass on.
Steps held(Steps load, Steps data, Steps start) {
  const Steps ones = load & data;
  return ones | (~load & ~((ones | ~load) + ones + start));
}

/// Each cell comes after those that it reads, and the cells of a loop stand together. Within that,
/// cells of one type do, so that the processor can predict its branches.
std::vector<std::uint32_t> order_of_evaluation(const Netlist& netlist, const Graph& readers,
                                               const std::vector<std::uint32_t>& groups) {
  const Graph logic = netlist.sources(false);
  std::vector<std::uint32_t> order = logic.walk_all();
  std::vector<std::uint32_t> depths(order.size());
  std::vector<std::uint32_t> sizes(order.size());
  for (const std::uint32_t cell : order) {
    for (const std::uint32_t source : logic.after(cell))
      depths[cell] = std::max(depths[cell], depths[source] + 1);
    ++sizes[groups[cell]];
  }

  std::sort(order.begin(), order.end(),
            [&](std::uint32_t a, std::uint32_t b) { return groups[a] < groups[b]; });
  std::vector<std::uint32_t> levels(order.size());  // of each group
  for (const std::uint32_t cell : order) {
    for (const std::uint32_t reader : readers.after(cell)) {
      if (groups[reader] != groups[cell])
        levels[groups[reader]] = std::max(levels[groups[reader]], levels[groups[cell]] + 1);
    }
  }

  const auto key = [&](std::uint32_t cell) {
    const std::uint32_t group = groups[cell];
    const bool in_loop = sizes[group] > 1;
    return std::tuple(levels[group], in_loop ? group + 1 : 0, in_loop ? depths[cell] : 0,
                      netlist.cells[cell].type, cell);
  };
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return key(a) < key(b); });
  return order;
}

}  // namespace

GateSimulator::GateSimulator(const Netlist& netlist)
    : netlist_(netlist),
      waves_{std::vector<Steps>(netlist.nets), std::vector<std::uint8_t>(netlist.nets)},
      is_pending_(netlist.cells.size()) {
  waves_.values[Netlist::kOne] = ~Steps{0};
  waves_.starts[Netlist::kOne] = 1;

  const Graph readers = netlist.sources(true).reversed();
  const std::vector<std::uint32_t> groups = readers.loops();
  const std::vector<std::uint32_t> order = order_of_evaluation(netlist, readers, groups);
  std::vector<std::uint32_t> places(order.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) places[order[place]] = place;

  Graph::Edges within_loops;
  for (const std::uint32_t index : order) {
    const Netlist::Cell& cell = netlist.cells[index];
    const std::uint32_t place = places[index];
    gates_.push_back({cell.type, static_cast<std::uint32_t>(pins_.size()),
                      static_cast<std::uint32_t>(macros_.size()), index});
    pins_.insert(pins_.end(), cell.nets.begin(), cell.nets.end());
    if (cell.type->ram) macros_.emplace_back(cell);

    const std::size_t earlier = within_loops.size();
    for (const std::uint32_t reader : readers.after(index)) {
      if (groups[reader] == groups[index]) within_loops.emplace_back(place, places[reader]);
    }
    if (within_loops.size() == earlier) continue;
    if (loops_.empty() || groups[order[loops_.back().first]] != groups[index])
      loops_.push_back({place, place});
    ++loops_.back().end;
  }
  readers_ = {gates_.size(), within_loops};
}

// An asynchronous reset that ends with an edge still overrides that edge.
Steps GateSimulator::stored(const CellType& type, const NetId* nets, const Steps* values) const {
  const CellType::Storage& storage = *type.storage;
  const Steps start = waves_.starts[nets[type.pins.size() - 1]];
  const Steps clear = storage.clear(values);
  const Steps preset = storage.preset(values);
  Steps load = storage.clock(values);
  Steps data = storage.data(values);
  if (!storage.is_latch) {
    std::array<Steps, LogicFunction::kMostVariables> earlier;
    for (std::size_t pin = 0; pin < type.pins.size(); ++pin)
      earlier[pin] = waves_.earlier(nets[pin]);
    load &= ~(storage.clock(earlier.data()) | storage.clear(earlier.data()) |
              storage.preset(earlier.data()));
    data = storage.data(earlier.data());
  }
  return held(load | clear | preset, (data | preset) & ~clear, start);
}

bool GateSimulator::evaluate(const Gate& gate) {
  const CellType& type = *gate.type;
  if (type.ram) return macros_[gate.macro].evaluate(waves_);

  const NetId* const nets = &pins_[gate.first_pin];
  std::size_t pins = type.pins.size();
  std::array<Steps, LogicFunction::kMostVariables> values;
  for (std::size_t pin = 0; pin < pins; ++pin) values[pin] = waves_.values[nets[pin]];
  if (type.storage) {
    --pins;
    values[pins] = waves_.values[nets[pins]] = stored(type, nets, values.data());
  }
  Steps changes = 0;
  for (std::size_t pin = type.inputs; pin < pins; ++pin)
    changes |= values[pin] ^ (waves_.values[nets[pin]] = (*type.pins[pin].function)(values.data()));
  return changes != 0;
}

void GateSimulator::settle(const Loop& loop) {
  constexpr int kMostTurns = 64 * kSteps;
  std::fill(is_pending_.begin() + loop.first, is_pending_.begin() + loop.end, 1);
  for (int turn = 0; turn < kMostTurns; ++turn) {
    bool goes_round = false;
    for (std::uint32_t place = loop.first; place < loop.end; ++place) {
      if (std::exchange(is_pending_[place], 0) == 0 || !evaluate(gates_[place])) continue;
      for (const std::uint32_t reader : readers_.after(place)) {
        is_pending_[reader] = 1;
        goes_round = goes_round || reader <= place;
      }
    }
    if (!goes_round) return;
  }
  throw InputError(netlist_.blocks[netlist_.cells[gates_[loop.first].cell].block] +
                   ": its gates form a loop that never settles; put a register into it");
}

void GateSimulator::settle() {
  std::size_t place = 0;
  for (const Loop& loop : loops_) {
    for (; place < loop.first; ++place) evaluate(gates_[place]);
    settle(loop);
    place = loop.end;
  }
  for (; place < gates_.size(); ++place) evaluate(gates_[place]);
}

void GateSimulator::advance() {
  for (std::size_t net = 0; net < waves_.values.size(); ++net) {
    const Steps last = waves_.values[net] >> (kSteps - 1);
    waves_.starts[net] = last;
    waves_.values[net] = -last;
  }
  for (MacroModel& macro : macros_) macro.advance();
}

}  // namespace fftsim
