#pragma once

#include <cstdint>

#include "models/config/sdf.h"

namespace fftsim::sdf {

/// The settings of a frame, as the blocks need them.
struct FrameControl {
  std::uint64_t tag = 0;
  std::uint32_t group_bits = 0;
  std::uint32_t start = 0;  ///< the negated beats to strip
  bool error = false;
};

/// The gates behind `s_axis_tuser`. A size that the core was not built for is taken as its largest,
/// a lane shift as that of `full`, and any other value as 0.
class SettingsDecoder {
 public:
  explicit SettingsDecoder(const Config& config);

  FrameControl operator()(std::uint64_t word) const;

 private:
  int lane_bits_;
  int least_group_bits_;
  int group_bits_;
  int start_bits_;
  int most_lane_shift_;
  bool takes_shifts_;
};

}  // namespace fftsim::sdf
