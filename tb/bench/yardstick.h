#pragma once

#include <filesystem>
#include <string>

#include "sim/cores/core.h"

namespace fftsim::tb {

/// The loop of baseline.cpp around a design, built for the most speed on this processor. It is
/// kept for later runs.
class Yardstick {
 public:
  /// A `traced` loop writes a VCD with Verilator's `--trace`.
  Yardstick(const Design& design, const std::string& verilator, bool traced);

  /// `pauses` is the chance of a gap, and of a stall.
  double seconds_per_clock(double clocks, double pauses, const std::filesystem::path& folder) const;

 private:
  StreamFormat format_;
  std::filesystem::path program_;
};

}  // namespace fftsim::tb
