#pragma once

#include <systemc>
#include <tuple>
#include <type_traits>
#include <utility>

#include "models/blocks/wiring.h"
#include "models/fixed/lanes.h"
#include "models/systemc/traced_module.h"

namespace fftsim {

/// A module that acts on each rising edge of its clock. The reset is synchronous.
class ClockedModule : public TracedModule {
 public:
  SC_HAS_PROCESS(ClockedModule);

  sc_core::sc_in<bool> clk_i{"clk_i"};
  sc_core::sc_in<bool> rst_ni{"rst_ni"};

 protected:
  [[gnu::cold]] explicit ClockedModule(const sc_core::sc_module_name& name) : TracedModule(name) {
    clocking_ = {{clk_i, {"clk_i"}}, {rst_ni, {"rst_ni"}}};
    SC_METHOD(on_edge);
    sensitive << clk_i.pos();
    dont_initialize();
  }

  /// Calls `on_edge` when an input changes too. A second process could not write the same signals.
  [[gnu::cold]] void wake_on_each_input() {
    for (const Terminal& terminal : terminals_) {
      if (!terminal.is_output) sensitive << *terminal.port;
    }
  }

 private:
  virtual void on_edge() = 0;
  void start_of_simulation() override { refresh(); }
};

template <class Lanes, class Block, class Inputs, class Outputs>
class BlockModule;

/// The SystemC module of a block. It adds a clock, a synchronous reset and a port for each wire,
/// in the order of the block's `tick` arguments and `outputs`, and no behaviour.
template <class Lanes, class Block, class... Input, class... Output>
class BlockModule<Lanes, Block, std::tuple<Input...>, std::tuple<Output...>>
    : public ClockedModule {
 public:
  sc_core::sc_in<bool>& clk = clk_i;
  sc_core::sc_in<bool>& rst_n = rst_ni;
  std::tuple<sc_core::sc_in<Input>...> inputs;
  std::tuple<sc_core::sc_out<Output>...> outputs;

  BlockModule(const sc_core::sc_module_name& name, const Block& block)
      : BlockModule(name, Block(block)) {}

  [[gnu::cold]] BlockModule(const sc_core::sc_module_name& name, Block&& block)
      : BlockModule(name, ports_of(block, sizeof...(Input) + sizeof...(Output)), block,
                    std::index_sequence_for<Input...>(), std::index_sequence_for<Output...>()) {}

  [[gnu::cold]] ~BlockModule() override = default;

  const Block& block() const { return block_; }

  void refresh() override {
    const auto values = input_values();
    if constexpr (kOutputsFollowInputs<Block>) {
      run_on<Lanes>([&] { results_ = outputs_of(block_, values); });
    } else {
      results_ = outputs_of(block_, values);
    }
    drive(std::index_sequence_for<Output...>());
  }

 private:
  template <std::size_t... I, std::size_t... O>
  [[gnu::cold]] BlockModule(const sc_core::sc_module_name& name, const PortList& names,
                            Block& block, std::index_sequence<I...> /*inputs*/,
                            std::index_sequence<O...> /*outputs*/)
      : ClockedModule(name),
        inputs(names[I].name...),
        outputs(names[sizeof...(I) + O].name...),
        block_(std::move(block)) {
    terminals_ = {{std::get<I>(inputs), names[I]}...,
                  {std::get<O>(outputs), names[sizeof...(I) + O]}...};
    blocks_.push_back(state_of(basename(), block_, std::tie(std::get<O>(results_)...)));
    if (kOutputsFollowInputs<Block>) wake_on_each_input();
  }

  auto input_values() const {
    return std::apply([](const auto&... port) { return std::tie(port->read()...); }, inputs);
  }

  void on_edge() override {
    if (kOutputsFollowInputs<Block> && !clk_i.posedge()) return refresh();
    const auto values = input_values();
    const bool reset = !rst_ni->read();
    run_on<Lanes>([&] {
      std::apply([this](const Input&... value) { block_.tick(value...); }, values);
      if (reset) block_.reset();
      results_ = outputs_of(block_, values);
    });
    drive(std::index_sequence_for<Output...>());
  }

  template <std::size_t... O>
  void drive(std::index_sequence<O...> /*outputs*/) {
    (std::get<O>(outputs)->write(std::get<O>(results_)), ...);
  }

  Block block_;
  std::tuple<Output...> results_;
};

template <class Tick>
struct InputsOf;

template <class Block, class... Input>
struct InputsOf<void (Block::*)(Input...)> {
  using Type = std::tuple<std::decay_t<Input>...>;
};

/// The `BlockModule` of a block, with the ports that its functions call for.
template <class Lanes, class Block, class Inputs = typename InputsOf<decltype(&Block::tick)>::Type>
using ModuleAround =
    BlockModule<Lanes, Block, Inputs,
                decltype(outputs_of(std::declval<Block>(), std::declval<Inputs>()))>;

/// Where a block has a module class of its own, that class's header says so here, and a core is
/// then built of it.
template <class Block>
struct NamedModule {
  using Type = void;
};

}  // namespace fftsim
