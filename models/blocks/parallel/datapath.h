#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/common/input_port.h"
#include "models/blocks/common/output_port.h"
#include "models/blocks/parallel/address_generator.h"
#include "models/blocks/parallel/butterfly.h"
#include "models/blocks/parallel/frame_reorder.h"
#include "models/blocks/parallel/geometry.h"
#include "models/blocks/parallel/group_delay.h"
#include "models/blocks/parallel/reorder.h"
#include "models/blocks/parallel/sequencer.h"
#include "models/blocks/parallel/twiddle_multiplier.h"
#include "models/blocks/parallel/twiddle_rom.h"
#include "models/blocks/wiring.h"
#include "models/config/config_error.h"
#include "models/config/parallel.h"

namespace fftsim::parallel {

/// A stage's twiddle ROM and multiplier.
template <class Lanes>
class Twiddling {
 public:
  Twiddling(const Config& config, const Stage& stage)
      : rom_{stage.twiddle_name("twiddle_rom"), {config, stage}},
        multiplier_{stage.twiddle_name("twiddle_multiplier"),
                    twiddle_multipliers<Lanes>(config, stage)} {}

  template <class Place>
  const Beat<Lanes>& connect(Place& place, const bool& enable, const Beat<Lanes>& beat,
                             const bool& reading, const std::uint32_t& address) {
    place(rom_, inputs(enable, reading, address), outputs(twiddles_));
    place(multiplier_, inputs(enable, beat, twiddles_), outputs(product_));
    return product_;
  }

 private:
  Instance<TwiddleRom<Lanes>> rom_;
  Instance<TwiddleMultiplier<Lanes>> multiplier_;
  ComplexLanes<Lanes> twiddles_;
  Beat<Lanes> product_;
};

/// One of the stages that transform each input lane's own sequence: a reorder brings the next
/// digit of the sample index into the lanes, twiddles follow (after stage 1), then a butterfly.
template <class Lanes>
class InnerStage {
 public:
  InnerStage(const Config& config, const Stage& stage)
      : reorder_{stage.name("reorder"), {config, stage}},
        butterfly_{stage.name("butterfly"), {stage, config.fixed, config.inverse}} {
    if (stage.number > 1) twiddling_.emplace(config, stage);
  }

  template <class Place>
  const Beat<Lanes>& connect(Place& place, const bool& enable, const Beat<Lanes>& beat) {
    place(reorder_, inputs(enable, beat), outputs(read_, reading_, read_step_));
    const Beat<Lanes>& operands =
        twiddling_ ? twiddling_->connect(place, enable, read_, reading_, read_step_) : read_;
    place(butterfly_, inputs(enable, operands, never_), outputs(result_));
    return result_;
  }

 private:
  Instance<Reorder<Lanes>> reorder_;
  std::optional<Twiddling<Lanes>> twiddling_;
  Instance<Butterfly<Lanes>> butterfly_;
  Beat<Lanes> read_;
  Beat<Lanes> result_;
  std::uint32_t read_step_ = 0;
  bool reading_ = false;
  bool never_ = false;
};

/// The stage that sets the output order. For each group t of that order it reads Y_i(t) into
/// lane i, multiplies by W_N^(i t), and a butterfly leaves X(t + G k) in lane k.
template <class Lanes>
class LastStage {
 public:
  LastStage(const Config& config, const Stage& stage)
      : reorder_{stage.name("reorder"), {config, stage}},
        twiddling_(config, stage),
        butterfly_{stage.name("butterfly"), {stage, config.fixed, config.inverse}},
        address_generator_{stage.scope + "address_generator", AddressGenerator(config.order)},
        group_delay_{stage.scope + "group_delay",
                     {config.group_bits(),
                      1 + TwiddleMultiplier<Lanes>::kLatency + butterfly_latency(stage.radix_bits),
                      config.mirrored}} {}

  template <class Place>
  const Beat<Lanes>& connect(Place& place, const bool& enable, const Beat<Lanes>& beat,
                             const bool& frame_start, const TableWrite& cfg, bool& cfg_ready) {
    place(address_generator_, inputs(enable, reading_, frame_start, cfg),
          outputs(group_, cfg_ready));
    place(reorder_, inputs(enable, beat, group_), outputs(read_, reading_));
    const Beat<Lanes>& operands = twiddling_.connect(place, enable, read_, reading_, group_);
    place(butterfly_, inputs(enable, operands, rotate_), outputs(result_));
    place(group_delay_, inputs(enable, group_), outputs(result_group_, rotate_));
    return result_;
  }

  /// The wire that says which group the result is.
  const std::uint32_t& result_group() const { return result_group_; }
  /// The wires that say whether the next enabled edge reads, and which group.
  const bool& reading() const { return reading_; }
  const std::uint32_t& read_group() const { return group_; }

 private:
  Instance<FrameReorder<Lanes>> reorder_;
  Twiddling<Lanes> twiddling_;
  Instance<Butterfly<Lanes>> butterfly_;
  Beat<Lanes> read_;
  Beat<Lanes> result_;
  Instance<AddressGenerator> address_generator_;
  Instance<GroupDelay> group_delay_;
  std::uint32_t group_ = 0;
  std::uint32_t result_group_ = 0;
  bool reading_ = false;
  bool rotate_ = false;
};

/// A streaming FFT that takes and gives one sample per lane on every clock.
///
/// Input beat s holds x(L s + i) in lane i. An output beat holds one of the G = N / L groups,
/// X(t + G i), in the output order; with `sequential_output`, beat s holds X(L s + i).
///
///     Datapath<WideLanes<8>> fft(Config{});
///     fft.ports.s_axis = beat;
///     clock_edge(fft, /*reset=*/false);
template <class LaneType>
class Datapath {
 public:
  using Lanes = LaneType;

  /// Throws ConfigError, also if `Lanes` does not suit the configuration.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : last_stage_(config, last_stage_of<Lanes>(config)),
        output_port_{"output_port",
                     {config.output_bits(), config.groups(), config.sequential_output}},
        input_port_{"input_port", InputPort<Lanes>(config.groups())} {
    for (const Stage& stage : config.stages()) {
      if (!stage.last) inner_stages_.emplace_back(config, stage);
    }
    if (config.sequential_output) {
      sequencer_.emplace(
          Instance<Sequencer<Lanes>>{"sequencer", {config.output_bits(), config.group_bits()}});
    }
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    bool& enable = ports.s_axis_tready;
    const std::uint32_t& group = last_stage_.result_group();

    place(input_port_, inputs(enable, ports.s_axis, ports.s_axis_tlast),
          outputs(frame_start_, ports.tlast_error));
    const Beat<Lanes>* beat = &ports.s_axis;
    for (InnerStage<Lanes>& stage : inner_stages_) beat = &stage.connect(place, enable, *beat);
    beat = &last_stage_.connect(place, enable, *beat, frame_start_, ports.cfg, ports.cfg_ready);
    if (sequencer_) {
      place(*sequencer_, inputs(enable, *beat, group), outputs(sequenced_));
      beat = &sequenced_;
    }
    place(output_port_, inputs(*beat, group, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, enable));
  }

  Ports<Lanes> ports;

 private:
  LastStage<Lanes> last_stage_;
  std::optional<Instance<Sequencer<Lanes>>> sequencer_;
  Instance<OutputPort<Lanes>> output_port_;
  Beat<Lanes> sequenced_;
  std::vector<InnerStage<Lanes>> inner_stages_;
  Instance<InputPort<Lanes>> input_port_;
  bool frame_start_ = false;
};

}  // namespace fftsim::parallel
