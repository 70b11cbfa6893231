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
  /// With `tkeep` ports a packet may have any length, so the whole input is one packet. Without
  /// them, each frame is one.
  bool has_keep = false;
  /// Of `s_axis_tuser`, which has the settings of a frame. With any, there is a `settings_error`.
  int settings_bits = 0;
  int exponent_bits = 0;  ///< of `m_axis_tuser`, above its overflow bit
};

/// What a core is to do with one frame.
struct FrameSettings {
  std::uint32_t samples = 0;  ///< that go in
  std::uint32_t bins = 0;     ///< that come out
  std::uint32_t size = 0;     ///< of the transform; beyond `samples`, the core repeats earlier ones
  std::uint32_t prefix = 0;   ///< of the `bins`, those that repeat the last ahead of the first
  std::uint64_t word = 0;     ///< for `s_axis_tuser`, where a frame may choose its settings
  double scale = 1;           ///< output times this and 2^exponent approximates the exact result
  bool inverse = false;
  std::uint32_t strip = 0;  ///< of the `samples`, those that the core drops ahead of the frame

  /// A transform of so many points, with nothing added or left out.
  static FrameSettings of_size(std::size_t size, double scale = 1, bool inverse = false) {
    const auto count = static_cast<std::uint32_t>(size);
    return {count, count, count, 0, 0, scale, inverse};
  }
};

inline constexpr FrameSettings kNoFrame;

struct InputPins {
  const Sample* samples = kSilence.data();  ///< one for each lane
  TableWrite cfg;
  bool reset = false;
  bool valid = false;
  bool last = false;
  bool ready = false;                         ///< m_axis_tready
  std::uint16_t keep = 0;                     ///< a bit for each lane
  const FrameSettings* settings = &kNoFrame;  ///< of the frame that the beat belongs to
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
  bool settings_error = false;
  std::int8_t exponent = 0;  ///< of a frame in block floating point
  std::uint16_t keep = 0;    ///< a bit for each lane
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
  pins.exponent = static_cast<std::int8_t>(label.exponent);
  pins.overflow = beat.overflow;
}

}  // namespace fftsim
