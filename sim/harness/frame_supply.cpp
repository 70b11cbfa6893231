#include "sim/harness/frame_supply.h"

#include <utility>

namespace fftsim {
namespace {

constexpr std::size_t kBatchSamples = 8192;
/// A golden model may take so many frames at once, which is worth a longer batch.
constexpr std::size_t kFramesAtOnce = 8;

bool is_full_batch(std::size_t frames, std::size_t samples) {
  return samples >= kBatchSamples * (frames >= kFramesAtOnce ? 1 : kFramesAtOnce);
}

}  // namespace

std::shared_ptr<Chunk> FrameSupply::first() {
  const std::lock_guard lock(reading_);
  if (std::exchange(has_begun_, true)) stimulus_.restart();
  return read();
}

std::shared_ptr<Chunk> FrameSupply::after(Chunk& chunk) {
  const std::lock_guard lock(reading_);
  if (chunk.next) return chunk.next;
  if (error_) std::rethrow_exception(error_);
  try {
    return chunk.next = chunk.frames.size() < chunk_frames() ? nullptr : read();
  } catch (...) {
    error_ = std::current_exception();
    throw;
  }
}

std::optional<double> FrameSupply::expected_frames() const {
  const double frames = expected_frames_;
  return frames > 0 ? std::optional(frames) : std::nullopt;
}

std::shared_ptr<Chunk> FrameSupply::read() {
  std::unique_ptr<Chunk> chunk;
  if (const std::lock_guard lock(recycling_); spares_.empty()) {
    chunk = std::make_unique<Chunk>();
  } else {
    chunk = std::move(spares_.back());
    spares_.pop_back();
  }
  if (!stimulus_.read(*chunk)) return nullptr;
  expected_frames_ = stimulus_.expected_frames().value_or(0);
  return {chunk.release(), [this](Chunk* used) {
            used->next = nullptr;
            const std::lock_guard lock(recycling_);
            spares_.emplace_back(used);
          }};
}

bool FrameCursor::read(Batch& batch) {
  if (frame_ == chunk_->frames.size()) {
    std::shared_ptr<Chunk> next = supply_->after(*chunk_);
    if (!next) return false;
    chunk_ = std::move(next);
    frame_ = sample_ = 0;
  }

  const Chunk& chunk = *chunk_;
  batch.first_frame = chunk.first_frame + frame_;
  batch.lead = chunk.lead;
  batch.frames.clear();
  std::size_t samples = 0;
  do {
    samples += batch.frames.emplace_back(chunk.frames[frame_++]).settings.samples;
  } while (frame_ < chunk.frames.size() && frame_ != boundary_ &&
           !is_full_batch(batch.frames.size(), samples));

  // The last frame of all may be short, and then zeros fill its last beat.
  const std::size_t end =
      std::min(sample_ + chunk.lead + samples + kMaxLanes, chunk.samples.size());
  const auto copy = [&](const std::vector<Sample>& from, std::vector<Sample>& to) {
    if (!from.empty()) to.assign(from.data() + sample_, from.data() + end);
  };
  copy(chunk.samples, batch.samples);
  copy(chunk.residues, batch.residues);
  sample_ += samples;
  return true;
}

}  // namespace fftsim
