#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/engines/pins.h"

namespace fftsim {

/// How a core takes its frames and gives its results.
struct StreamFormat {
  PortWidths ports;
  std::size_t frame_samples = 0;
  std::size_t frame_bins = 0;
  /// The axes of a frame in a `.npy` file. A stream has none, and its file is flat.
  std::vector<std::size_t> input_shape;
  std::vector<std::size_t> output_shape;
  /// Output times this approximates the exact result.
  double output_scale = 1;
  /// A core that neither takes nor gives a beat in so many clocks has hung.
  std::uint64_t patience = 0;
  bool inverse = false;
  /// Samples that a stream core repeats inside each frame, ahead of the `frame_samples` new ones.
  std::size_t overlap = 0;

  std::size_t transform_size() const { return frame_samples + overlap; }
  std::size_t input_beats() const { return frame_samples / ports.lanes; }
  std::size_t output_beats() const { return frame_bins / ports.lanes; }
};

/// A table for the `cfg_*` port, to apply from a frame on.
struct Reconfiguration {
  std::uint64_t frame = 0;
  std::vector<std::uint64_t> table;
};

}  // namespace fftsim
