#pragma once

#include <cstdint>
#include <optional>

#include "models/blocks/common/output_port.h"
#include "models/blocks/in_place/input_port.h"
#include "models/blocks/in_place/sequencer.h"
#include "models/blocks/real_factor/address_generator.h"
#include "models/blocks/real_factor/butterfly.h"
#include "models/blocks/real_factor/cosine_rom.h"
#include "models/blocks/real_factor/memory.h"
#include "models/blocks/real_factor/rotator.h"
#include "models/blocks/real_factor/transposed_butterfly.h"
#include "models/blocks/wiring.h"
#include "models/config/config_error.h"

namespace fftsim::real_factor {

/// Whether every word fits 32 bits, and every product 64 with a carry to spare. The blocks of
/// `unshift` have only wide words.
inline bool fits_narrow_parts(const Config& config) {
  const int operand_bits = config.word_bits() + 1;
  return !config.unshift && operand_bits <= 32 &&
         operand_bits + config.fraction_bits() + config.largest_shift() < 64;
}

/// An in-place FFT whose passes multiply only by real cosines. It loads a frame, runs the passes
/// and unloads the bins, each at one word a clock and in natural order.
///
///     Datapath<std::int64_t> fft(Config{});
///     fft.ports.s_axis = word_of(sample);
///     clock_edge(fft, /*reset=*/false);
///
/// With `std::int32_t` it is faster, where `fits_narrow_parts`.
template <class Part>
class Datapath {
 public:
  using Lanes = OneLane;

  /// Throws ConfigError.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : input_port_{"input_port", in_place::InputPort(validated(config).size)},
        sequencer_{"sequencer", in_place::Sequencer(timetable(config))},
        address_generator_{"address_generator", AddressGenerator(config)},
        memory_{"memory", WorkingMemory<Part>(config)},
        cosine_rom_{"cosine_rom", CosineRom(config)},
        butterfly_{"butterfly", Butterfly<Part>(config)},
        rotator_{"rotator", Rotator<Part>(config)},
        output_port_{"output_port", {config.output_bits(), config.size, true}} {
    if (config.unshift) {
      transposed_.emplace(Transposed{{"address_generator", TransposedAddresses(config)},
                                     {"butterfly", TransposedButterfly(config)}});
    }
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    place(input_port_, inputs(ports.s_axis_tready, ports.s_axis, ports.s_axis_tlast),
          outputs(frame_start_, ports.tlast_error));
    if (transposed_) {
      connect_passes(place, transposed_->address_generator, transposed_->butterfly,
                     outputs(result_, pass_overflow_));
    } else {
      connect_loop(place);
    }
    place(rotator_, inputs(enable_, step_, word_, addresses_, cosine_, sine_), outputs(bin_));
    place(output_port_, inputs(bin_, no_index_, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, enable_));
  }

  /// The blocks that run the passes. Precondition: the transform is not `unshift`.
  template <class Place>
  void connect_loop(Place&& place) {
    connect_passes(place, address_generator_, butterfly_, outputs(result_));
  }

  /// Whether the next edge, without a reset, leaves the other blocks and the ports as they are,
  /// whatever the inputs: a pass is running, and the last bin of the frame before has left.
  bool only_loop_moves() const {
    return step_.compute && enable_ && !word_.valid && !bin_.valid && !ports.m_axis.valid &&
           !ports.tlast_error;
  }

  Ports<Lanes> ports;

 private:
  /// The blocks that `unshift` has in place of those of the same names.
  struct Transposed {
    Instance<TransposedAddresses> address_generator;
    Instance<TransposedButterfly> butterfly;
  };

  template <class Place, class Generator, class Arithmetic, class Results>
  void connect_passes(Place& place, Generator& generator, Arithmetic& butterfly,
                      const Results& results) {
    place(sequencer_, inputs(enable_, ports.s_axis, pass_overflow_),
          outputs(step_, ports.s_axis_tready));
    place(generator, inputs(enable_, step_), outputs(addresses_, controls_));
    place(memory_, inputs(enable_, step_, ports.s_axis, addresses_, controls_, result_),
          outputs(word_));
    place(cosine_rom_, inputs(enable_, addresses_, controls_), outputs(cosine_, sine_));
    place(butterfly, inputs(enable_, step_, word_, controls_, cosine_), results);
  }

  static const Config& validated(const Config& config) {
    config.validate();
    if (sizeof(Part) < sizeof(std::int64_t) && !fits_narrow_parts(config)) {
      throw ConfigError("data-bits", "these words do not fit 32 bits; use std::int64_t");
    }
    return config;
  }

  static in_place::Timetable timetable(const Config& config) {
    const auto size = static_cast<std::uint32_t>(config.size);
    in_place::Timetable table = {size, {}, AddressGenerator::kLoop, /*read_delay=*/1};
    for (const PassKind kind : passes_of(config)) {
      table.pass_steps.push_back(kind == PassKind::kK ? size / 2 : size);
    }
    return table;
  }

  Instance<in_place::InputPort> input_port_;
  Instance<in_place::Sequencer> sequencer_;
  Instance<AddressGenerator> address_generator_;
  Instance<WorkingMemory<Part>> memory_;
  Instance<CosineRom> cosine_rom_;
  Instance<Butterfly<Part>> butterfly_;
  Instance<Rotator<Part>> rotator_;
  Instance<OutputPort<Lanes>> output_port_;

  Step step_;
  Addresses addresses_;
  Controls controls_;
  Word word_;
  Word result_;
  Word bin_;
  std::uint32_t cosine_ = 0;
  std::uint32_t sine_ = 0;
  std::uint32_t no_index_ = 0;  // the output port counts the bins
  bool enable_ = false;
  bool frame_start_ = false;
  bool pass_overflow_ = false;  // only `unshift` can raise it
  std::optional<Transposed> transposed_;
};

}  // namespace fftsim::real_factor
