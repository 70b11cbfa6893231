// Generated signals. One seed gives the same samples everywhere.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include <vector>
#include "sim/io/sample_source.h"

namespace fftsim {

struct SignalSettings {
  std::string name = "noise";
  double bin = 0;          ///< of a tone
  double amplitude = 0.5;  ///< as a fraction of full scale
  std::uint64_t seed = 1;
  std::uint64_t root = 1;  ///< of a Zadoff-Chu sequence
  int points = 4;          ///< of a QAM constellation
  bool is_grid = false;    ///< QAM as its bins, for an inverse core, and not as their waveform
  std::vector<std::size_t> shape = {};  ///< the axes of a frame, if it has several

  /// "noise", "tone:3.5".
  std::string text() const;
};

/// "noise, impulse, ... or extremes".
std::string signal_choices();

/// Reads what `text` gives. Throws std::invalid_argument with the cause.
SignalSettings parse_signal(const std::string& text, std::size_t frame_size);

/// An endless signal of `bits` bits, for frames of `frame_size` samples.
std::unique_ptr<SampleSource> generate_signal(const SignalSettings& settings,
                                              std::size_t frame_size, int bits);

/// One frame of a plan.
struct SignalFrame {
  std::size_t size = 0;
  std::size_t lead = 0;  ///< its last samples, which come ahead of it too
  bool is_grid = false;
};

/// The same for these frames in turn. Each size and kind has a signal of its own.
std::unique_ptr<SampleSource> generate_signal(const SignalSettings& settings,
                                              std::vector<SignalFrame> frames, int bits);

}  // namespace fftsim
