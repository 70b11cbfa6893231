// How a core declares its connections, and the plain loop that runs them.
//
// A block is a class with its registers and five functions:
//
//     void tick(inputs...);     one rising edge, given the values from before it
//     void reset();             follows the tick of an edge with reset active
//     auto outputs() const;     one wire's value or a tuple of them, from the registers alone
//     PortList ports() const;
//     void list_registers(RegisterList&) const;
//
// Where gates lead from an input to an output, `outputs` takes the inputs as `tick` does. Such a
// block is placed after those that drive it.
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
#include <type_traits>
#include <utility>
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

template <class Block, class = void>
inline constexpr bool kOutputsFollowInputs = true;
template <class Block>
inline constexpr bool
    kOutputsFollowInputs<Block, std::void_t<decltype(std::declval<const Block&>().outputs())>> =
        false;

/// The block's outputs as a tuple, given a tuple of its inputs.
template <class Block, class Inputs>
auto outputs_of(const Block& block, const Inputs& values) {
  if constexpr (kOutputsFollowInputs<Block>) {
    return std::tuple(
        std::apply([&](const auto&... each) { return block.outputs(each...); }, values));
  } else {
    return std::tuple(block.outputs());
  }
}

template <class Place, class = void>
inline constexpr bool kKeepsGroups = false;
template <class Place>
inline constexpr bool kKeepsGroups<Place, typename Place::KeepsGroups> = true;

/// Places several blocks that are one module in SystemC and in the RTL. The group places them
/// with `connect_blocks(place, inputs..., outputs...)`.
template <class Place, class Group, class Inputs, class Outputs>
void place_group(Place& place, const char* name, Group& group, const Inputs& in,
                 const Outputs& out) {
  if constexpr (kKeepsGroups<Place>) {
    place.group(name, group, in, out);
  } else {
    std::apply([&](auto&... wires) { group.connect_blocks(place, wires...); },
               std::tuple_cat(in, out));
  }
}

/// Puts every block's outputs on its wires.
template <class Datapath>
void settle(Datapath& datapath) {
  datapath.connect([](const auto& instance, const auto& values, auto wires) {
    wires = outputs_of(instance.block, values);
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

/// What can be seen of a block whose outputs are on these wires.
template <class Block, class... Wires>
[[gnu::cold]] BlockState state_of(const std::string& name, const Block& block,
                                  const std::tuple<Wires...>& wires) {
  BlockState state = state_of(name, block);
  const PortList names = ports_of(block, sizeof...(Wires));
  auto port = names.end() - sizeof...(Wires);
  std::apply(
      [&](const auto&... wire) {
        (add_output(state, *port++, list_fields_at<std::decay_t<Wires>>, &wire), ...);
      },
      wires);
  return state;
}

/// The register lists, which point into `datapath`.
template <class Datapath>
[[gnu::cold]] std::vector<BlockState> block_states(Datapath& datapath) {
  std::vector<BlockState> states;
  datapath.connect([&](const auto& instance, const auto& /*inputs*/, const auto& wires) {
    states.push_back(state_of(instance.name, instance.block, wires));
  });
  return states;
}

}  // namespace fftsim
