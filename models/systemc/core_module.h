#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <systemc>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/wiring.h"
#include "models/systemc/block_module.h"

namespace fftsim {

/// A signal that `CoreModule::refresh` may write as well as its block.
template <class Value>
using Wire = sc_core::sc_signal<Value, sc_core::SC_UNCHECKED_WRITERS>;

/// The ports that a core has only if it takes a stream, and the gate that drives its ready.
template <bool IsStream>
class StreamEdge : public sc_core::sc_module {
 protected:
  explicit StreamEdge(const sc_core::sc_module_name& name) : sc_module(name) {}
};

template <>
class StreamEdge<true> : public sc_core::sc_module {
 public:
  sc_core::sc_in<std::uint32_t> s_axis_tkeep{"s_axis_tkeep"};
  sc_core::sc_out<std::uint32_t> m_axis_tkeep{"m_axis_tkeep"};

 protected:
  SC_HAS_PROCESS(StreamEdge);

  explicit StreamEdge(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(drive_ready);
    sensitive << enable_ << accepting_;
  }

  Wire<bool> enable_;
  Wire<bool> accepting_;
  sc_core::sc_out<bool>* ready_ = nullptr;

 private:
  void drive_ready() { ready_->write(enable_.read() && accepting_.read()); }
};

/// A core as SystemC modules: a `BlockModule` for each block of a datapath, and a signal for each
/// wire between them.
///
///     using Datapath = parallel::Datapath<WideLanes<8>>;
///     CoreModule<Datapath> fft("fft", Datapath(parallel::Config{}));
///     fft.aclk(clock);
///     fft.s_axis(samples);    // sc_signal<Beat<WideLanes<8>>>
template <class Datapath>
class CoreModule : public StreamEdge<kIsStream<Datapath>> {
 public:
  using Lanes = typename Datapath::Lanes;

  sc_core::sc_in<bool> aclk{"aclk"};
  sc_core::sc_in<bool> aresetn{"aresetn"};
  sc_core::sc_in<Beat<Lanes>> s_axis{"s_axis"};
  sc_core::sc_in<bool> s_axis_tlast{"s_axis_tlast"};
  sc_core::sc_out<bool> s_axis_tready{"s_axis_tready"};
  sc_core::sc_out<Beat<Lanes>> m_axis{"m_axis"};
  sc_core::sc_out<BeatLabel> m_axis_label{"m_axis_label"};
  sc_core::sc_in<bool> m_axis_tready{"m_axis_tready"};
  sc_core::sc_out<bool> tlast_error{"tlast_error"};
  sc_core::sc_in<TableWrite> cfg{"cfg"};
  sc_core::sc_out<bool> cfg_ready{"cfg_ready"};

  /// The blocks move out of `datapath` into their modules.
  [[gnu::cold]] CoreModule(const sc_core::sc_module_name& name, Datapath datapath)
      : StreamEdge<kIsStream<Datapath>>(name) {
    const auto& edge = datapath.ports;
    Nets nets = {{&edge.s_axis, &s_axis},
                 {&edge.s_axis_tlast, &s_axis_tlast},
                 {&edge.s_axis_tready, &s_axis_tready},
                 {&edge.m_axis, &m_axis},
                 {&edge.m_axis_label, &m_axis_label},
                 {&edge.m_axis_tready, &m_axis_tready},
                 {&edge.tlast_error, &tlast_error},
                 {&edge.cfg, &cfg},
                 {&edge.cfg_ready, &cfg_ready}};
    if constexpr (kIsStream<Datapath>) {
      nets.insert({{&edge.s_axis_tkeep, &this->s_axis_tkeep},
                   {&edge.m_axis_tkeep, &this->m_axis_tkeep},
                   {&edge.enable, &this->enable_},
                   {&edge.accepting, &this->accepting_}});
      this->ready_ = &s_axis_tready;
    }
    datapath.connect(
        [&](auto& instance, const auto& in, const auto& out) { place(nets, instance, in, out); });
  }

  /// The register lists, which point into the modules.
  const std::vector<BlockState>& blocks() const { return blocks_; }

  /// Makes the signals follow a register that was changed through its list.
  void refresh() {
    for (const auto& refresh_block : refreshers_) refresh_block();
  }

 private:
  /// For each wire of the datapath, its signal or the port of this module that stands for it.
  using Nets = std::map<const void*, sc_core::sc_object*>;

  template <class Block, class... Input, class... Output>
  [[gnu::cold]] void place(Nets& nets, Instance<Block>& instance,
                           const std::tuple<const Input&...>& in,
                           const std::tuple<Output&...>& out) {
    using Module = BlockModule<Lanes, Block, std::tuple<Input...>, std::tuple<Output...>>;
    std::string name = instance.name;
    std::replace(name.begin(), name.end(), '.', '_');  // SystemC keeps dots for its hierarchy
    auto module = std::make_shared<Module>(name.c_str(), std::move(instance.block));
    module->clk(aclk);
    module->rst_n(aresetn);
    bind_all(nets, module->inputs, in, std::index_sequence_for<Input...>());
    bind_all(nets, module->outputs, out, std::index_sequence_for<Output...>());
    blocks_.push_back(state_of(instance.name, module->block()));
    refreshers_.emplace_back([block = module.get()] { block->refresh(); });
    children_.push_back(std::move(module));
  }

  template <class PortTuple, class WireTuple, std::size_t... I>
  void bind_all(Nets& nets, PortTuple& ports, const WireTuple& wires, std::index_sequence<I...>) {
    (bind(nets, std::get<I>(ports), std::get<I>(wires)), ...);
  }

  template <class Port, class Value>
  [[gnu::cold]] void bind(Nets& nets, Port& port, const Value& wire) {
    sc_core::sc_object*& net = nets[&wire];
    if (net == nullptr) {
      auto signal = std::make_shared<Wire<Value>>();
      net = signal.get();
      children_.push_back(std::move(signal));
    }
    if (auto* signal = dynamic_cast<Wire<Value>*>(net)) {
      port.bind(*signal);
    } else if (auto* output = dynamic_cast<sc_core::sc_out<Value>*>(net)) {
      port.bind(*output);
    } else {
      port.bind(dynamic_cast<Port&>(*net));
    }
  }

  std::vector<std::shared_ptr<void>> children_;
  std::vector<std::function<void()>> refreshers_;
  std::vector<BlockState> blocks_;
};

}  // namespace fftsim
