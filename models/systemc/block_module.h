#pragma once

#include <systemc>
#include <tuple>
#include <utility>

#include "models/fixed/lanes.h"
#include "models/systemc/signals.h"

namespace fftsim {

template <class Lanes, class Block, class Inputs, class Outputs>
class BlockModule;

/// The SystemC module of a block. It adds a clock, a synchronous reset and a port for each wire,
/// in the order of the block's `tick` arguments and `outputs`, and no behaviour.
template <class Lanes, class Block, class... Input, class... Output>
class BlockModule<Lanes, Block, std::tuple<Input...>, std::tuple<Output...>>
    : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk{"clk"};
  sc_core::sc_in<bool> rst_n{"rst_n"};
  std::tuple<sc_core::sc_in<Input>...> inputs;
  std::tuple<sc_core::sc_out<Output>...> outputs;

  SC_HAS_PROCESS(BlockModule);

  [[gnu::cold]] BlockModule(const sc_core::sc_module_name& name, Block block)
      : sc_module(name), block_(std::move(block)) {
    SC_METHOD(on_edge);
    sensitive << clk.pos();
    dont_initialize();
  }

  [[gnu::cold]] ~BlockModule() override = default;

  const Block& block() const { return block_; }

  /// Drives the outputs without an edge: at the start, and after a fault has been injected.
  void refresh() { drive(std::tuple(block_.outputs())); }

 private:
  void start_of_simulation() override { refresh(); }

  void on_edge() {
    const auto values =
        std::apply([](const auto&... port) { return std::tie(port.read()...); }, inputs);
    const bool reset = !rst_n.read();
    run_on<Lanes>([&] {
      std::apply([this](const Input&... value) { block_.tick(value...); }, values);
      if (reset) block_.reset();
      results_ = std::tuple(block_.outputs());
    });
    drive(results_);
  }

  void drive(const std::tuple<Output...>& values) {
    drive(values, std::index_sequence_for<Output...>());
  }

  template <std::size_t... I>
  void drive(const std::tuple<Output...>& values, std::index_sequence<I...>) {
    (std::get<I>(outputs).write(std::get<I>(values)), ...);
  }

  Block block_;
  std::tuple<Output...> results_;
};

}  // namespace fftsim
