// The stimulus, for several threads to read at their own pace.
#pragma once

#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "sim/harness/stimulus.h"

namespace fftsim {

/// What the stimulus gives at a time. It lasts as long as someone holds it, or one before it.
struct Chunk : Batch {
  std::shared_ptr<Chunk> next;
};

class FrameSupply {
 public:
  /// It must outlive its chunks.
  explicit FrameSupply(Stimulus& stimulus) : stimulus_(stimulus) {}

  /// A later call starts the stimulus again.
  std::shared_ptr<Chunk> first();
  /// Null at the end. Throws what the stimulus throws, to everyone who asks.
  std::shared_ptr<Chunk> after(Chunk& chunk);

  /// In each chunk but the last.
  std::size_t chunk_frames() const { return stimulus_.batch_frames(); }
  /// About how many there will be in all, if that is known.
  std::optional<double> expected_frames() const;

 private:
  std::shared_ptr<Chunk> read();

  Stimulus& stimulus_;
  std::mutex reading_;
  bool has_begun_ = false;
  std::exception_ptr error_;
  std::atomic<double> expected_frames_ = 0;

  std::mutex recycling_;
  std::vector<std::unique_ptr<Chunk>> spares_;  // whose memory is already mapped
};

/// Cuts the chunks into batches that stay in a processor's cache.
class FrameCursor {
 public:
  /// In each chunk, a batch starts at its frame `boundary`.
  FrameCursor(FrameSupply& supply, std::shared_ptr<Chunk> chunk, std::size_t boundary)
      : supply_(&supply), chunk_(std::move(chunk)), boundary_(boundary) {}

  /// Replaces the frames of `batch` with the next, and returns whether there are any.
  bool read(Batch& batch);
  /// Of the last batch.
  const std::shared_ptr<Chunk>& chunk() const { return chunk_; }

 private:
  FrameSupply* supply_;
  std::shared_ptr<Chunk> chunk_;
  std::size_t boundary_;
  std::size_t frame_ = 0;  // in the chunk
  std::size_t sample_ = 0;
};

}  // namespace fftsim
