#pragma once

#include "models/blocks/wiring.h"
#include "sim/harness/engines/model.h"

namespace fftsim {

/// A datapath's blocks, ticked in a plain loop that is compiled for the `Inner` lanes.
template <class Datapath, class Inner = typename Datapath::Lanes>
class FastModel : public CopyableModel {
 public:
  template <class Config>
  [[gnu::cold]] explicit FastModel(const Config& config) : datapath_(config) {
    probe_ = {"fast", block_states(datapath_), {}};
  }

  void edge(const InputPins& pins) override {
    run_on<Inner>([this, &pins] {
      auto& ports = datapath_.ports;
      ports.s_axis = input_beat<Lanes>(pins);
      ports.s_axis_tlast = pins.last;
      ports.m_axis_tready = pins.ready;
      ports.cfg = pins.cfg;
      if constexpr (kIsStream<Datapath>) ports.s_axis_tkeep = pins.keep;
      if constexpr (kTakesSettings<Datapath>) ports.s_axis_tuser = pins.settings->word;
      clock_edge(datapath_, pins.reset);
      sample();
    });
  }

  [[gnu::cold]] void copy_state(const Model& other) override {
    datapath_ = dynamic_cast<const FastModel&>(other).datapath_;
    probe_.pins = other.probe().pins;
  }

  void refresh() override {
    settle(datapath_);
    sample();
  }

 protected:
  Datapath& datapath() { return datapath_; }

 private:
  using Lanes = typename Datapath::Lanes;

  void sample() {
    const auto& ports = datapath_.ports;
    read_output_beat(ports.m_axis, ports.m_axis_label, probe_.pins);
    probe_.pins.ready = ports.s_axis_tready;
    probe_.pins.cfg_ready = ports.cfg_ready;
    probe_.pins.tlast_error = ports.tlast_error;
    if constexpr (kIsStream<Datapath>) probe_.pins.keep = ports.m_axis_tkeep;
    if constexpr (kTakesSettings<Datapath>) probe_.pins.settings_error = ports.settings_error;
  }

  Datapath datapath_;
};

}  // namespace fftsim
