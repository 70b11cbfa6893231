#pragma once

#include <cstddef>
#include <cstdint>

#include "sim/io/output_file.h"
#include "sim/measure/accuracy.h"

namespace fftsim {

/// Writes a CSV row for each frame.
class FrameLog {
 public:
  struct Frame {
    std::size_t size = 0;
    bool inverse = false;
    double scale = 1;
    std::uint64_t overflows = 0;
    std::uint64_t first_in = 0;  ///< the clocks of its first beats
    std::uint64_t first_out = 0;
    AccuracyMeter::FrameError error;
  };

  explicit FrameLog(OutputFile& file);

  void add(const Frame& frame);

 private:
  OutputFile& file_;
  std::uint64_t frames_ = 0;
};

}  // namespace fftsim
