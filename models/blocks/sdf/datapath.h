#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/blocks/sdf/delay_stage.h"
#include "models/blocks/sdf/input_port.h"
#include "models/blocks/sdf/labeler.h"
#include "models/blocks/sdf/lane_dft.h"
#include "models/blocks/sdf/output_buffer.h"
#include "models/blocks/sdf/output_port.h"
#include "models/blocks/sdf/rotator.h"
#include "models/blocks/sdf/suited.h"
#include "models/blocks/sdf/twiddle_rom.h"
#include "models/blocks/sdf/window_multiplier.h"
#include "models/blocks/wiring.h"

namespace fftsim::sdf {

/// The radix-2^2 delay-feedback FFT. Each skid buffer stalls the blocks back to the one before it.
///
///     Datapath<WideLanes<1>> fft(default_config(1024));
///     fft.ports.s_axis = beat;
///     clock_edge(fft, /*reset=*/false);
template <class LaneType>
class Datapath {
 public:
  using Lanes = LaneType;

  /// Throws ConfigError.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : input_port_{"input_port", InputPort<Lanes>(suited<Lanes>(config))},
        output_rounder_{"output_rounder", OutputRounder<Lanes>(config)},
        output_port_{"output_port", OutputPort<Lanes>(config)},
        floats_(config.floats()) {
    if (config.window.exists()) window_ = {"window", WindowMultiplier<Lanes>(config)};
    for (const Pair& pair : config.pairs()) pairs_.emplace_back(config, pair);
    if constexpr (Lanes::kLanes > 1) lane_dft_ = {"lane_dft", LaneDft<Lanes>(config)};
    if (config.is_natural()) {
      output_buffer_ = {"output_buffer", OutputBuffer<Lanes>(config)};
    } else {
      labeler_ = {"labeler", Labeler<Lanes>(config)};
    }
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    const bool& tail_enable = output_buffer_ ? buffer_enable_ : port_enable_;
    const auto enable_of = [&](std::size_t i) -> const bool& {
      return i < pairs_.size() && pairs_[i].rotation ? pairs_[i].rotation->enable : tail_enable;
    };

    place(input_port_,
          inputs(ports.s_axis, ports.s_axis_tlast, ports.s_axis_tuser, enable_of(0), left_),
          outputs(samples_, ports.s_axis_tready, group_bits_, resized_, ports.tlast_error,
                  ports.settings_error));
    const Wire* beat = &samples_;
    const auto chain = [&](auto& block, Wire& result, const bool& enable, const auto&... others) {
      place(block, inputs(enable, *beat, others...), outputs(result));
      beat = &result;
    };
    if (window_) chain(*window_, weighted_, enable_of(0));

    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const bool& enable = enable_of(i);
      for (Stage& stage : pairs_[i].stages) chain(stage.block, stage.result, enable, group_bits_);
      if (!pairs_[i].rotation) break;
      Rotation& rotation = *pairs_[i].rotation;
      place(rotation.twiddle_rom, inputs(enable, *beat, group_bits_, resized_),
            outputs(rotation.twiddles));
      chain(rotation.rotator, rotation.products, enable, rotation.twiddles);
      place(rotation.skid, inputs(*beat, enable_of(i + 1)),
            outputs(rotation.result, rotation.enable));
      beat = &rotation.result;
    }
    if constexpr (Lanes::kLanes > 1) chain(*lane_dft_, bins_, tail_enable);

    if (!floats_) chain(output_rounder_, rounded_, tail_enable);
    if (output_buffer_) {
      place(*output_buffer_, inputs(port_enable_, *beat, group_bits_),
            outputs(labelled_, buffer_enable_, left_));
    } else {
      place(*labeler_, inputs(port_enable_, *beat, group_bits_), outputs(labelled_, left_));
    }
    beat = &labelled_;
    if (floats_) chain(output_rounder_, rounded_, port_enable_);
    place(output_port_, inputs(*beat, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, port_enable_));
  }

  SettingsPorts<Lanes> ports;

 private:
  using Wire = TaggedBeat<Lanes>;

  struct Stage {
    Instance<DelayStage<Lanes>> block;
    Wire result = {};
  };

  struct Rotation {
    Instance<TwiddleRom<Lanes>> twiddle_rom;
    Instance<Rotator<Lanes>> rotator;
    Instance<SkidBuffer<Lanes>> skid;
    ComplexLanes<Lanes> twiddles = {};
    Wire products = {};
    Wire result = {};
    bool enable = false;
  };

  struct PairBlocks {
    [[gnu::cold]] PairBlocks(const Config& config, const Pair& pair) {
      if (pair.stages == 2) stages.push_back({{pair.name("first"), {pair, true}}});
      stages.push_back({{pair.name("second"), {pair, false}}});
      if (!pair.rotates) return;
      rotation = {{pair.name("twiddle_rom"), {config, pair}},
                  {pair.name("rotator"), {config, pair}},
                  {pair.name("skid"), {pair.scale.out_width, pair.scale.tag_bits}}};
    }

    std::vector<Stage> stages;
    std::optional<Rotation> rotation;
  };

  Instance<InputPort<Lanes>> input_port_;
  std::optional<Instance<WindowMultiplier<Lanes>>> window_;
  std::vector<PairBlocks> pairs_;
  std::optional<Instance<LaneDft<Lanes>>> lane_dft_;
  Instance<OutputRounder<Lanes>> output_rounder_;
  std::optional<Instance<OutputBuffer<Lanes>>> output_buffer_;
  std::optional<Instance<Labeler<Lanes>>> labeler_;
  Instance<OutputPort<Lanes>> output_port_;

  Wire samples_;
  Wire weighted_;
  Wire bins_;
  Wire rounded_;
  Wire labelled_;
  std::uint32_t group_bits_ = 0;
  bool resized_ = false;
  bool left_ = false;
  bool buffer_enable_ = false;
  bool port_enable_ = false;
  bool floats_;
};

}  // namespace fftsim::sdf
