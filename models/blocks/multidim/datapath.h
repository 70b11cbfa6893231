#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/common/output_port.h"
#include "models/blocks/in_place/input_port.h"
#include "models/blocks/in_place/sequencer.h"
#include "models/blocks/multidim/address_generator.h"
#include "models/blocks/multidim/butterfly.h"
#include "models/blocks/multidim/memory.h"
#include "models/blocks/multidim/output_rounder.h"
#include "models/blocks/multidim/twiddle_multiplier.h"
#include "models/blocks/multidim/twiddle_rom.h"
#include "models/blocks/wiring.h"
#include "models/config/config_error.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// The clocks from a step to the write of its results: one for the addresses, one for the read,
/// two for the multipliers and one for the butterfly. The next pass waits so long.
inline constexpr int kLoopDepth = 5;

inline bool fits_narrow_lanes(const Config& config) {
  return config.word_bits() + config.pass_axes() <= kNarrowBits;
}

inline LaneNeeds lane_needs(const Config& config) {
  return {fits_narrow_lanes(config), config.word_bits() + config.fixed.twiddle_bits};
}

/// An in-place FFT in n dimensions. It loads a frame at a sample a clock, runs its passes at 2^n
/// points a clock, and unloads it at a bin a clock. `Points` has those 2^n lanes.
///
///     Datapath<WideLanes<4>> fft(Config{});
///     fft.ports.s_axis = in_place::word_of(sample);
///     clock_edge(fft, /*reset=*/false);
template <class Points>
class Datapath {
 public:
  using Lanes = OneLane;
  using PointLanes = Points;

  /// Throws ConfigError, also if `Points` does not suit the configuration.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : input_port_{"input_port",
                    in_place::InputPort(suitable(config.validated()).frame_samples())},
        sequencer_{"sequencer", in_place::Sequencer(timetable(config))},
        address_generator_{"address_generator", AddressGenerator<Points>(config)},
        memory_{"memory", BankedMemory<Points>(config)},
        twiddle_rom_{"twiddle_rom", TwiddleRom<Points>(config)},
        twiddle_multiplier_{"twiddle_multiplier", TwiddleMultiplier<Points>(config)},
        butterfly_{"butterfly", Butterfly<Points>(config)},
        output_rounder_{"output_rounder", OutputRounder(config)},
        output_port_{"output_port", {config.output_bits(), config.frame_samples(), true}} {
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    place(input_port_, inputs(ports.s_axis_tready, ports.s_axis, ports.s_axis_tlast),
          outputs(frame_start_, ports.tlast_error));
    connect_loop(place);
    place(output_rounder_, inputs(enable_, stored_bin_), outputs(bin_));
    place(output_port_, inputs(bin_, no_index_, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, enable_));
  }

  /// The blocks that run the passes.
  template <class Place>
  void connect_loop(Place&& place) {
    place(sequencer_, inputs(enable_, ports.s_axis, overflow_),
          outputs(step_, ports.s_axis_tready));
    place(address_generator_, inputs(enable_, step_, results_), outputs(addresses_));
    place(memory_, inputs(enable_, step_, ports.s_axis, addresses_, results_),
          outputs(points_, stored_bin_));
    place(twiddle_rom_, inputs(enable_, addresses_), outputs(twiddles_));
    place(twiddle_multiplier_, inputs(enable_, points_, twiddles_), outputs(products_));
    place(butterfly_, inputs(enable_, step_, products_), outputs(results_, overflow_));
  }

  /// Whether the next edge, without a reset, leaves the other blocks and the ports as they are,
  /// whatever the inputs: a pass is running, and the last bin of the frame before has left.
  bool only_loop_moves() const {
    return step_.compute && enable_ && !stored_bin_.valid && !bin_.valid && !ports.m_axis.valid &&
           !ports.tlast_error;
  }

  Ports<Lanes> ports;

 private:
  static const Config& suitable(const Config& config) {
    if (config.lanes() != Points::kLanes) throw ConfigError("dims", "use 2^dims lanes");
    lane_needs(config).require<Points>();
    return config;
  }

  static in_place::Timetable timetable(const Config& config) {
    const std::uint32_t words = config.frame_samples();
    return {words, std::vector<std::uint32_t>(config.passes(), words / Points::kLanes), kLoopDepth};
  }

  Instance<in_place::InputPort> input_port_;
  Instance<in_place::Sequencer> sequencer_;
  Instance<AddressGenerator<Points>> address_generator_;
  Instance<BankedMemory<Points>> memory_;
  Instance<TwiddleRom<Points>> twiddle_rom_;
  Instance<TwiddleMultiplier<Points>> twiddle_multiplier_;
  Instance<Butterfly<Points>> butterfly_;
  Instance<OutputRounder> output_rounder_;
  Instance<OutputPort<Lanes>> output_port_;
  Addresses<Points> addresses_;
  ComplexLanes<Points> twiddles_;
  Beat<Points> points_;
  Beat<Points> products_;
  Beat<Points> results_;
  Word stored_bin_;
  Word bin_;
  Step step_;
  std::uint32_t no_index_ = 0;  // the output port counts the bins itself
  bool enable_ = false;
  bool overflow_ = false;
  bool frame_start_ = false;
};

}  // namespace fftsim::multidim
