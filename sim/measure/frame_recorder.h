// What a run notes of each frame, whoever's core it is.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "sim/base/files/output_file.h"
#include "sim/harness/frames.h"
#include "sim/io/frame_writer.h"
#include "sim/measure/accuracy.h"

namespace fftsim {

/// A number of clocks, measured once for each frame.
struct ClockCounts {
  std::uint64_t count = 0;
  std::uint64_t sum = 0;
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t most = 0;

  void add(std::uint64_t clocks) {
    ++count;
    sum += clocks;
    least = std::min(least, clocks);
    most = std::max(most, clocks);
  }

  double mean() const { return static_cast<double>(sum) / static_cast<double>(count); }
};

/// The first two count from the edge that accepted a frame's first input.
struct FrameTimes {
  ClockCounts first_out;
  ClockCounts last_out;
  ClockCounts frame_interval;
};

/// Each is empty if its file is not wanted.
struct FramePaths {
  std::string output;
  std::string saved_input;
  std::string frame_log;
};

/// What a frame's output was found to be.
struct FrameRecord {
  struct Clocks {
    std::uint64_t first_in;
    std::uint64_t first_out;
    std::uint64_t last_out;
  };

  FrameRecord(const FrameResult& frame, double its_scale, std::uint64_t its_overflows,
              const AccuracyMeter::FrameError& its_error);

  FrameRecord(std::uint64_t its_number, const FrameSettings& settings, const Clocks& its_clocks,
              double its_scale, std::uint64_t its_overflows,
              const AccuracyMeter::FrameError& its_error)
      : number(its_number),
        size(settings.size),
        inverse(settings.inverse),
        clocks(its_clocks),
        scale(its_scale),
        overflows(its_overflows),
        error(its_error) {}

  std::uint64_t number;
  std::uint32_t size;
  bool inverse;
  std::optional<Clocks> clocks;  ///< nothing if no core has had it
  double scale;
  std::uint64_t overflows;
  AccuracyMeter::FrameError error;
};

/// Times the frames, and writes their inputs, their outputs and a CSV row for each.
class FrameRecorder {
 public:
  FrameRecorder(const FramePaths& paths, const StreamFormat& format, OutputFiles& files);

  bool writes_inputs() const { return inputs_.has_value(); }
  bool writes_outputs() const { return outputs_.has_value(); }

  /// Each takes one frame.
  void add_input(const Sample* samples, std::size_t count);
  /// `bins` are in natural order. `clock_offset` is to be added to the frame's clocks.
  void add_output(const FrameRecord& frame, const Bin* bins, std::uint64_t clock_offset = 0);
  /// Completes the files.
  const FrameTimes& finish();

 private:
  std::optional<FrameWriter> outputs_;
  std::optional<FrameWriter> inputs_;
  OutputFile* log_;
  FrameTimes times_;
  std::uint64_t latest_first_out_ = 0;
};

}  // namespace fftsim
