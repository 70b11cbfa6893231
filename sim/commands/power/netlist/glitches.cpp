#include "sim/commands/power/netlist/glitches.h"

#include <algorithm>
#include <limits>

namespace fftsim {

GlitchSimulator::GlitchSimulator(const Netlist& netlist, const Timing& timing) {
  for (const auto& [name, port] : netlist.ports) {
    for (const NetId net : port.nets) {
      if (!port.is_output) sources_.push_back({net, {}});
    }
  }
  Graph::Edges readers;
  for (const std::uint32_t index : netlist.in_logic_order()) {
    const Netlist::Cell& cell = netlist.cells[index];
    const CellType& type = *cell.type;
    const auto delays = [&](std::size_t input, std::size_t output) {
      return Delays{static_cast<float>(timing.delay(cell, input, output, false)),
                    static_cast<float>(timing.delay(cell, input, output, true))};
    };
    for (std::size_t output = type.inputs; output < cell.nets.size(); ++output) {
      const NetId net = cell.nets[output];
      if (timing.is_clock[net]) {
        sources_.push_back({net, {}});
      } else if (type.holds_state()) {
        const std::uint32_t clocks = type.storage ? type.storage->clock.support() : 0;
        sources_.push_back({net, delays(clocks == 0 ? 0 : __builtin_ctz(clocks), output)});
      } else {
        for (std::size_t input = 0; input < type.inputs; ++input)
          readers.emplace_back(cell.nets[input], gates_.size());
        gates_.push_back({type.pins[output].function->truth_table(), net,
                          static_cast<std::uint32_t>(inputs_.size()),
                          static_cast<std::uint32_t>(type.inputs)});
        for (std::size_t input = 0; input < type.inputs; ++input)
          inputs_.push_back({cell.nets[input], delays(input, output)});
      }
    }
  }
  readers_ = {netlist.nets, readers};
}

/// The times from `first` on are those of `net`.
void GlitchSimulator::publish(NetId net, std::uint32_t first, Desk& desk) const {
  const auto end = static_cast<std::uint32_t>(desk.times.size());
  if (end == first) return;
  desk.spans[net] = {first, end};
  desk.moved.push_back(net);
  desk.glitches[net] += (end - first) & ~1U;
  for (const std::uint32_t gate : readers_.after(net))
    desk.pending[gate / 64] |= std::uint64_t{1} << gate % 64;
}

void GlitchSimulator::evaluate(const Gate& gate, const Waves& waves, int step, Desk& desk) const {
  const Input* const inputs = &inputs_[gate.first_input];
  std::vector<float>& times = desk.times;
  std::array<std::pair<std::uint32_t, std::uint32_t>, 6> to_come;
  unsigned row = 0;
  for (std::uint32_t i = 0; i < gate.inputs; ++i) {
    to_come[i] = desk.spans[inputs[i].net];
    row |= (waves.earlier(inputs[i].net) >> step & 1) << i;
  }

  const auto first = static_cast<std::uint32_t>(times.size());
  for (std::uint64_t value = gate.table >> row & 1;;) {
    float now = std::numeric_limits<float>::infinity();
    std::uint32_t cause = gate.inputs;
    for (std::uint32_t i = 0; i < gate.inputs; ++i) {
      if (to_come[i].first == to_come[i].second || times[to_come[i].first] >= now) continue;
      now = times[to_come[i].first];
      cause = i;
    }
    if (cause == gate.inputs) break;
    ++to_come[cause].first;
    row ^= 1U << cause;
    if ((gate.table >> row & 1) == value) continue;
    value ^= 1;
    const bool is_overtaken = times.size() > first && times.back() >= now;
    is_overtaken ? times.pop_back() : times.push_back(now + inputs[cause].delays[value]);
  }
  publish(gate.output, first, desk);
}

void GlitchSimulator::run(const Waves& waves, int step, Desk& desk) const {
  desk.glitches.resize(readers_.size());
  desk.spans.resize(readers_.size());
  desk.pending.resize((gates_.size() + 63) / 64);

  for (const auto& [net, delays] : sources_) {
    if ((waves.changes(net) >> step & 1) == 0) continue;
    desk.times.push_back(delays[waves.values[net] >> step & 1]);
    publish(net, desk.times.size() - 1, desk);
  }
  // In a loop of gates, a change that comes round again is left out.
  for (std::size_t word = 0; word < desk.pending.size(); ++word) {
    for (std::uint64_t ahead = ~std::uint64_t{0}; (desk.pending[word] & ahead) != 0;) {
      const int bit = __builtin_ctzll(desk.pending[word] & ahead);
      ahead = ~std::uint64_t{1} << bit;
      evaluate(gates_[64 * word + bit], waves, step, desk);
    }
  }

  for (const NetId net : desk.moved) desk.spans[net] = {};
  std::fill(desk.pending.begin(), desk.pending.end(), 0);
  desk.moved.clear();
  desk.times.clear();
}

}  // namespace fftsim
