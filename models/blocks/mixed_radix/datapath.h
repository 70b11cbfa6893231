#pragma once

#include <optional>
#include <vector>

#include "models/blocks/common/labelled_port.h"
#include "models/blocks/common/rotator.h"
#include "models/blocks/mixed_radix/even_butterfly.h"
#include "models/blocks/mixed_radix/input_port.h"
#include "models/blocks/mixed_radix/map_buffer.h"
#include "models/blocks/mixed_radix/odd_butterfly.h"
#include "models/blocks/mixed_radix/suited.h"
#include "models/blocks/mixed_radix/twiddle_rom.h"
#include "models/blocks/wiring.h"

namespace fftsim::mixed_radix {

/// The prime-factor DFT. Each buffer and butterfly begins with a skid buffer, which stalls the
/// blocks back to the one before it.
///
///     Datapath<WideLanes<1>> dft(config);
///     dft.ports.s_axis = beat;
///     clock_edge(dft, /*reset=*/false);
template <class LaneType>
class Datapath {
 public:
  using Lanes = LaneType;

  /// Throws ConfigError.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : input_port_{"input_port", InputPort<Lanes>(suited<Lanes>(config))},
        input_buffer_{"input_buffer", InputBuffer<Lanes>(config)},
        output_rounder_{"output_rounder", {config.output_rounding(), config.fixed}},
        output_buffer_{"output_buffer", OutputBuffer<Lanes>(config)},
        output_port_{"output_port",
                     {config.output_bits(), config.label_bits(), config.size_bits()}},
        floats_(config.floats()) {
    for (const Stage& stage : config.stages()) stages_.emplace_back(stage, config.fixed);
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    place(input_port_,
          inputs(ports.s_axis_tready, ports.s_axis, ports.s_axis_tlast, ports.s_axis_tuser),
          outputs(samples_, ports.tlast_error, ports.settings_error));
    place(input_buffer_, inputs(mapped_enable_, samples_), outputs(mapped_, ports.s_axis_tready));

    const Wire* beat = &mapped_;
    bool* enable = &mapped_enable_;
    for (StageBlocks& stage : stages_) {
      const auto place_butterfly = [&](auto& butterfly) {
        place(butterfly, inputs(stage.enable, *beat), outputs(stage.results, *enable));
      };
      if (stage.even) {
        place_butterfly(*stage.even);
      } else if (stage.three) {
        place_butterfly(*stage.three);
      } else {
        place_butterfly(*stage.five);
      }
      if (stage.rounder) {
        place(*stage.rounder, inputs(stage.enable, stage.results), outputs(stage.rounded));
      } else {
        place(*stage.twiddle_rom, inputs(stage.enable, stage.results), outputs(stage.twiddles));
        place(*stage.rotator, inputs(stage.enable, stage.results, stage.twiddles),
              outputs(stage.rounded));
      }
      beat = &stage.rounded;
      enable = &stage.enable;
    }

    if (!floats_) place(output_rounder_, inputs(*enable, *beat), outputs(bins_));
    place(output_buffer_, inputs(port_enable_, floats_ ? *beat : bins_),
          outputs(labelled_, *enable));
    if (floats_) place(output_rounder_, inputs(port_enable_, labelled_), outputs(bins_));
    place(output_port_, inputs(floats_ ? bins_ : labelled_, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, port_enable_));
  }

  SettingsPorts<Lanes> ports;

 private:
  using Wire = TaggedBeat<Lanes>;

  /// One of the three butterflies, and a rounder or else the other two.
  struct StageBlocks {
    [[gnu::cold]] StageBlocks(const Stage& stage, const FixedPoint& fixed) {
      if (stage.prime() == 2) even = {stage.name("butterfly"), EvenButterfly<Lanes>(stage)};
      if (stage.radix == 3) three = {stage.name("butterfly"), {stage, fixed}};
      if (stage.radix == 5) five = {stage.name("butterfly"), {stage, fixed}};
      if (stage.rotates()) {
        twiddle_rom = {stage.name("twiddle_rom"), {stage, fixed}};
        rotator = {stage.name("rotator"), {stage.rotation(), fixed}};
      } else {
        rounder = {stage.name("rounder"), {stage.scale, fixed}};
      }
    }

    std::optional<Instance<EvenButterfly<Lanes>>> even;
    std::optional<Instance<OddButterfly<Lanes, 3>>> three;
    std::optional<Instance<OddButterfly<Lanes, 5>>> five;
    std::optional<Instance<Scaler<Lanes>>> rounder;
    std::optional<Instance<TwiddleRom<Lanes>>> twiddle_rom;
    std::optional<Instance<Rotator<Lanes>>> rotator;
    Wire results;
    ComplexLanes<Lanes> twiddles;
    Wire rounded;
    bool enable = false;
  };

  Instance<InputPort<Lanes>> input_port_;
  Instance<InputBuffer<Lanes>> input_buffer_;
  std::vector<StageBlocks> stages_;
  Instance<Scaler<Lanes>> output_rounder_;
  Instance<OutputBuffer<Lanes>> output_buffer_;
  Instance<LabelledPort<Lanes>> output_port_;

  Wire samples_;
  Wire mapped_;
  Wire bins_;
  Wire labelled_;
  bool mapped_enable_ = false;
  bool port_enable_ = false;
  bool floats_;
};

}  // namespace fftsim::mixed_radix
