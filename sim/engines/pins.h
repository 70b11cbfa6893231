// A core's ports as the testbench sees them, whichever description is behind them.
#pragma once

#include <array>
#include <cstdint>

#include "models/blocks/buses.h"
#include "models/fixed/word.h"

namespace fftsim {

inline constexpr int kMaxLanes = 16;
inline constexpr std::array<Sample, kMaxLanes> kSilence = {};

struct PortWidths {
  int lanes = 1;
  int input_bits = 0;
  int output_bits = 0;
  int index_bits = 0;  ///< of `m_axis_tuser`, below its overflow bit
  int cfg_address_bits = 1;
  int cfg_data_bits = 1;
  /// `tlast` ends the whole input, which may have any length, and there are `tkeep` ports.
  bool is_stream = false;
};

struct InputPins {
  const Sample* samples = kSilence.data();  ///< one for each lane
  TableWrite cfg;
  bool reset = false;
  bool valid = false;
  bool last = false;
  bool ready = false;      ///< m_axis_tready
  std::uint16_t keep = 0;  ///< of a stream: a bit for each lane
};

struct OutputPins {
  alignas(64) std::array<Bin, kMaxLanes> bins = {};
  std::uint32_t index = 0;
  bool valid = false;
  bool last = false;
  bool overflow = false;
  bool ready = false;  ///< s_axis_tready
  bool cfg_ready = false;
  bool tlast_error = false;
  std::uint16_t keep = 0;  ///< of a stream: a bit for each lane
};

template <class Lanes>
Beat<Lanes> input_beat(const InputPins& pins) {
  return {load_row<Lanes>(pins.samples), pins.valid, false};
}

template <class Lanes>
void read_output_beat(const Beat<Lanes>& beat, const BeatLabel& label, OutputPins& pins) {
  store(beat.data, pins.bins.data());
  pins.index = label.index;
  pins.valid = beat.valid;
  pins.last = label.last;
  pins.overflow = beat.overflow;
}

}  // namespace fftsim
