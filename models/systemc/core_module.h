#pragma once

#include <cstdint>
#include <systemc>

#include "models/blocks/buses.h"
#include "models/systemc/assembly.h"
#include "models/systemc/filter/coefficient_generator.h"  // for programs that include no core's header

namespace fftsim {

/// The ports that a core has only if it takes a stream, and the gate that drives its ready.
template <bool IsStream>
class StreamEdge : public Assembly {
 protected:
  explicit StreamEdge(const sc_core::sc_module_name& name) : Assembly(name) {}
};

template <>
class StreamEdge<true> : public Assembly {
 public:
  sc_core::sc_in<std::uint32_t> s_axis_tkeep{"s_axis_tkeep"};
  sc_core::sc_out<std::uint32_t> m_axis_tkeep{"m_axis_tkeep"};

 protected:
  SC_HAS_PROCESS(StreamEdge);

  explicit StreamEdge(const sc_core::sc_module_name& name) : Assembly(name) {
    SC_METHOD(drive_ready);
    sensitive << enable_ << accepting_;
  }

  Wire<bool> enable_{"enable"};
  Wire<bool> accepting_{"accepting"};
  sc_core::sc_out<bool>* ready_ = nullptr;

 private:
  void drive_ready() { ready_->write(enable_.read() && accepting_.read()); }
};

/// The ports that a core has only if it takes the settings of each frame.
template <bool TakesSettings>
struct SettingsEdge {};

template <>
struct SettingsEdge<true> {
  sc_core::sc_in<std::uint64_t> s_axis_tuser{"s_axis_tuser"};
  sc_core::sc_out<bool> settings_error{"settings_error"};
};

/// A core as SystemC modules: one for each block of a datapath, and a signal for each wire between
/// them. The header of the core's name, such as models/systemc/parallel.h, brings in all it needs.
///
///     using Datapath = parallel::Datapath<WideLanes<8>>;
///     CoreModule<Datapath> fft("fft", Datapath(parallel::Config{}));
///     fft.aclk(clock);
///     fft.s_axis(samples);    // sc_signal<Beat<WideLanes<8>>>
template <class Datapath>
class CoreModule : public StreamEdge<kIsStream<Datapath>>,
                   public SettingsEdge<kTakesSettings<Datapath>> {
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
    this->expose(&edge.s_axis, s_axis);
    this->expose(&edge.s_axis_tlast, s_axis_tlast);
    this->expose(&edge.s_axis_tready, s_axis_tready);
    this->expose(&edge.m_axis, m_axis);
    this->expose(&edge.m_axis_label, m_axis_label);
    this->expose(&edge.m_axis_tready, m_axis_tready);
    this->expose(&edge.tlast_error, tlast_error);
    this->expose(&edge.cfg, cfg);
    this->expose(&edge.cfg_ready, cfg_ready);
    if constexpr (kIsStream<Datapath>) {
      this->expose(&edge.s_axis_tkeep, this->s_axis_tkeep);
      this->expose(&edge.m_axis_tkeep, this->m_axis_tkeep);
      this->use(&edge.enable, this->enable_);
      this->use(&edge.accepting, this->accepting_);
      this->ready_ = &s_axis_tready;
    }
    if constexpr (kTakesSettings<Datapath>) {
      this->expose(&edge.s_axis_tuser, this->s_axis_tuser);
      this->expose(&edge.settings_error, this->settings_error);
    }
    datapath.connect(Assembly::Placer<Lanes>{*this});
    this->bind_all(aclk, aresetn);
  }
};

}  // namespace fftsim
