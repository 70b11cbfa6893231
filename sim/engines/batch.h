#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "models/fixed/word.h"

namespace fftsim {

/// What came with the data of one output beat.
struct BeatRecord {
  std::uint64_t clock = 0;  ///< of the edge that delivered it
  std::uint32_t index = 0;
  bool last = false;
  bool overflow = false;
  std::uint16_t keep = 0;
};

/// Consecutive frames on their way from the stimulus through an engine to the checker.
struct Batch {
  std::uint64_t first_frame = 0;
  std::size_t frames = 0;
  std::vector<Sample> samples;

  // The testbench fills these in.
  std::vector<std::uint64_t> start_clocks;  ///< of the edge that accepted each frame's first beat
  std::vector<Bin> bins;                    ///< in the order in which they left
  std::vector<BeatRecord> beats;

  /// If a stream ends in the last frame, the samples that it has; else 0. Zeros fill the frame.
  std::size_t final_samples = 0;
  std::vector<Sample> residues = {};  ///< of the samples, if the source has rounded them
};

/// Where a testbench gets its frames, and leaves their results.
class BatchChannel {
 public:
  virtual ~BatchChannel() = default;

  /// Null at the end of the stimulus.
  virtual std::unique_ptr<Batch> next() = 0;
  virtual void deliver(std::unique_ptr<Batch> batch) = 0;
  /// Makes `next` begin again. Precondition: nothing has been delivered.
  virtual void restart() = 0;
};

}  // namespace fftsim
