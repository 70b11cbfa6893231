// How a core declares its connections, and the plain loop that runs them.
//
// A block is a class with its registers and four functions:
//
//     void tick(inputs...);     one rising edge, given the values from before it
//     void reset();             follows the tick of an edge with reset active
//     auto outputs() const;     one wire's value or a tuple of them, from the registers alone
//     void list_registers(RegisterList&) const;
//
// A datapath owns blocks and wires. It has a member `ports`, names its lane type `Lanes`, and its
// `connect(place)` calls, in pipeline order, for each block:
//
//     place(instance, inputs(wire, ...), outputs(wire, ...));
//
// Code that only sets a model up is marked `gnu::cold`, which halves the time to compile it.
#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim {

template <class Block>
struct Instance {
  std::string name;
  Block block;
};

template <class... Wires>
std::tuple<const Wires&...> inputs(const Wires&... wires) {
  return {wires...};
}

template <class... Wires>
std::tuple<Wires&...> outputs(Wires&... wires) {
  return {wires...};
}

/// Puts every block's outputs on its wires.
template <class Datapath>
void settle(Datapath& datapath) {
  datapath.connect([](const auto& instance, const auto& /*inputs*/, auto wires) {
    wires = std::tuple(instance.block.outputs());
  });
  if constexpr (kIsStream<Datapath>) {
    datapath.ports.s_axis_tready = datapath.ports.enable && datapath.ports.accepting;
  }
}

/// One rising edge. All blocks tick before any wire changes, so their order does not matter.
/// Call it through `run_on<Lanes>`.
template <class Datapath>
void clock_edge(Datapath& datapath, bool reset) {
  datapath.connect([](auto& instance, const auto& wires, const auto& /*outputs*/) {
    std::apply([&](const auto&... values) { instance.block.tick(values...); }, wires);
  });
  if (reset) {
    datapath.connect([](auto& instance, const auto&, const auto&) { instance.block.reset(); });
  }
  settle(datapath);
}

/// The register lists, which point into `datapath`.
template <class Datapath>
[[gnu::cold]] std::vector<BlockState> block_states(Datapath& datapath) {
  std::vector<BlockState> states;
  datapath.connect([&](const auto& instance, const auto&, const auto&) {
    states.push_back(state_of(instance.name, instance.block));
  });
  return states;
}

}  // namespace fftsim
