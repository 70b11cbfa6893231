#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/blocks/common/labelled_port.h"
#include "models/blocks/common/rotator.h"
#include "models/blocks/sdf/delay_stage.h"
#include "models/blocks/sdf/input_port.h"
#include "models/blocks/sdf/labeler.h"
#include "models/blocks/sdf/lane_dft.h"
#include "models/blocks/sdf/output_buffer.h"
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
        output_rounder_{"output_rounder", {config.output_rounding(), config.fixed}},
        output_port_{"output_port", {config.output_bits, config.label_bits(), config.size_bits()}},
        floats_(config.floats()) {
    if (config.window.exists()) window_ = {"window", WindowMultiplier<Lanes>(config)};
    for (const Pair& pair : config.pairs()) {
      if (pair.rotates) {
        pairs_.emplace_back(config, pair);
      } else {
        last_stages_.emplace(pair);
      }
    }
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
    RotatingPair* pair = pairs_.data();
    RotatingPair* const end = pair + pairs_.size();
    const bool* enable = pair != end ? &pair->enable : &tail_enable;
    place(input_port_, inputs(ports.s_axis, ports.s_axis_tlast, ports.s_axis_tuser, *enable, left_),
          outputs(samples_, ports.s_axis_tready, group_bits_, resized_, ports.tlast_error,
                  ports.settings_error));

    const Wire* beat = &samples_;
    const auto chain = [&](auto& block, Wire& result, const bool& enabled, const auto&... others) {
      place(block, inputs(enabled, *beat, others...), outputs(result));
      beat = &result;
    };
    const auto chain_stages = [&](Stages& stages) {
      if (stages.first) chain(*stages.first, stages.halves, *enable, group_bits_);
      chain(stages.second, stages.quarters, *enable, group_bits_);
    };
    if (window_) chain(*window_, weighted_, *enable);
    for (; pair != end; ++pair) {
      chain_stages(pair->stages);
      place(pair->twiddle_rom, inputs(*enable, *beat, group_bits_, resized_),
            outputs(pair->twiddles));
      chain(pair->rotator, pair->products, *enable, pair->twiddles);
      enable = pair + 1 != end ? &pair[1].enable : &tail_enable;
      place(pair->skid, inputs(*beat, *enable), outputs(pair->result, pair->enable));
      beat = &pair->result;
    }
    if constexpr (Lanes::kLanes == 1) chain_stages(*last_stages_);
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

  struct Stages {
    [[gnu::cold]] explicit Stages(const Pair& pair) : second{pair.name("second"), {pair, false}} {
      if (pair.stages == 2) first = {pair.name("first"), {pair, true}};
    }

    std::optional<Instance<DelayStage<Lanes>>> first;
    Instance<DelayStage<Lanes>> second;
    Wire halves;
    Wire quarters;
  };

  struct RotatingPair {
    [[gnu::cold]] RotatingPair(const Config& config, const Pair& pair)
        : stages(pair),
          twiddle_rom{pair.name("twiddle_rom"), {config, pair}},
          rotator{pair.name("rotator"), {config.rotation(pair), config.fixed}},
          skid{pair.name("skid"), {pair.scale.out_width, pair.scale.tag_bits}} {}

    Stages stages;
    Instance<TwiddleRom<Lanes>> twiddle_rom;
    Instance<Rotator<Lanes>> rotator;
    Instance<SkidBuffer<Lanes>> skid;
    ComplexLanes<Lanes> twiddles;
    Wire products;
    Wire result;
    bool enable = false;
  };

  Instance<InputPort<Lanes>> input_port_;
  std::optional<Instance<WindowMultiplier<Lanes>>> window_;
  std::vector<RotatingPair> pairs_;
  std::optional<Stages> last_stages_;  // on one lane, where no rotator follows them
  std::optional<Instance<LaneDft<Lanes>>> lane_dft_;
  Instance<Scaler<Lanes>> output_rounder_;
  std::optional<Instance<OutputBuffer<Lanes>>> output_buffer_;
  std::optional<Instance<Labeler<Lanes>>> labeler_;
  Instance<LabelledPort<Lanes>> output_port_;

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
