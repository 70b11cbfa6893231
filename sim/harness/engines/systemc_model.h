#pragma once

#include <systemc>

#include "models/systemc/core_module.h"
#include "sim/harness/engines/model.h"

namespace fftsim {

/// A core's SystemC modules, with a signal on each of its ports.
template <class Datapath>
class SystemcCore : public SystemcModel {
 public:
  template <class Config>
  [[gnu::cold]] explicit SystemcCore(const Config& config) : core_("core", Datapath(config)) {
    core_.aresetn(aresetn_);
    core_.s_axis(s_axis_);
    core_.s_axis_tlast(s_axis_tlast_);
    core_.s_axis_tready(s_axis_tready_);
    core_.m_axis(m_axis_);
    core_.m_axis_label(m_axis_label_);
    core_.m_axis_tready(m_axis_tready_);
    core_.tlast_error(tlast_error_);
    core_.cfg(cfg_);
    core_.cfg_ready(cfg_ready_);
    if constexpr (kIsStream<Datapath>) {
      core_.s_axis_tkeep(s_axis_tkeep_);
      core_.m_axis_tkeep(m_axis_tkeep_);
    }
    if constexpr (kTakesSettings<Datapath>) {
      core_.s_axis_tuser(s_axis_tuser_);
      core_.settings_error(settings_error_);
    }
    probe_ = {"systemc", core_.blocks(), {}};
  }

  void bind(sc_core::sc_signal_in_if<bool>& clock) override { core_.aclk(clock); }

  void drive(const InputPins& pins) override {
    aresetn_.write(!pins.reset);
    Beat<Lanes> beat;
    run_on<Lanes>([&] { beat = input_beat<Lanes>(pins); });
    s_axis_.write(beat);
    s_axis_tlast_.write(pins.last);
    m_axis_tready_.write(pins.ready);
    cfg_.write(pins.cfg);
    if constexpr (kIsStream<Datapath>) s_axis_tkeep_.write(pins.keep);
    if constexpr (kTakesSettings<Datapath>) s_axis_tuser_.write(pins.settings->word);
  }

  void sample() override {
    const Beat<Lanes>& beat = m_axis_.read();
    const BeatLabel& label = m_axis_label_.read();
    run_on<Lanes>([&] { read_output_beat(beat, label, probe_.pins); });
    probe_.pins.ready = s_axis_tready_.read();
    probe_.pins.cfg_ready = cfg_ready_.read();
    probe_.pins.tlast_error = tlast_error_.read();
    if constexpr (kIsStream<Datapath>) probe_.pins.keep = m_axis_tkeep_.read();
    if constexpr (kTakesSettings<Datapath>) probe_.pins.settings_error = settings_error_.read();
  }

  void refresh() override { core_.refresh(); }

 private:
  using Lanes = typename Datapath::Lanes;

  Wire<Beat<Lanes>> s_axis_{"s_axis"};
  Wire<Beat<Lanes>> m_axis_{"m_axis"};
  Wire<BeatLabel> m_axis_label_{"m_axis_label"};
  Wire<TableWrite> cfg_{"cfg"};
  Wire<std::uint32_t> s_axis_tkeep_{"s_axis_tkeep"};
  Wire<std::uint32_t> m_axis_tkeep_{"m_axis_tkeep"};
  Wire<std::uint64_t> s_axis_tuser_{"s_axis_tuser"};
  Wire<bool> settings_error_{"settings_error"};
  Wire<bool> aresetn_{"aresetn"};
  Wire<bool> s_axis_tlast_{"s_axis_tlast"};
  Wire<bool> s_axis_tready_{"s_axis_tready"};
  Wire<bool> m_axis_tready_{"m_axis_tready"};
  Wire<bool> tlast_error_{"tlast_error"};
  Wire<bool> cfg_ready_{"cfg_ready"};
  CoreModule<Datapath> core_;
};

}  // namespace fftsim
