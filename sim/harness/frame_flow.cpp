#include "sim/harness/frame_flow.h"

#include <algorithm>

#include "sim/base/stopwatch.h"

namespace fftsim {

std::unique_ptr<Batch> FrameFlow::next() {
  const Stopwatch watch;
  if (spares_.empty()) spares_.push_back(std::make_unique<Batch>());
  std::unique_ptr<Batch> batch = std::move(spares_.back());
  spares_.pop_back();
  if (!cursor_.read(*batch)) batch = nullptr;

  const std::shared_ptr<Chunk>& chunk = cursor_.chunk();
  if (batch && batch->first_frame == chunk->first_frame && reads_ahead &&
      chunk->frames.size() == workshop_.supply.chunk_frames() && workshop_.crew.threads() > 1) {
    workshop_.crew.post([&supply = workshop_.supply, chunk](int) { supply.after(*chunk); });
  }
  seconds_ += watch.seconds();
  return batch;
}

void FrameFlow::deliver(std::unique_ptr<Batch> batch) {
  const Stopwatch watch;
  workshop_.crew.rethrow();
  if (receiver) {
    receiver(*batch);
  } else if (crew_has_room(*batch)) {
    hand_over(*batch);
  } else {
    workshop_.judging.file(workshop_.judging.examine(*batch, 0));
  }
  spares_.push_back(std::move(batch));
  seconds_ += watch.seconds();
}

// A few more small batches may wait, while a helper is busy with a longer task.
bool FrameFlow::crew_has_room(const Batch& batch) const {
  constexpr std::size_t kSpareSamples = 1 << 16;
  const int helpers = workshop_.crew.threads() - 1;
  const auto spare =
      static_cast<int>(std::min<std::size_t>(kSpareSamples / batch.samples.size(), 8));
  return helpers > 0 && workshop_.crew.waiting() < 2 * helpers + spare;
}

void FrameFlow::restart() { cursor_ = {workshop_.supply, workshop_.supply.first(), 0}; }

// The crew gets a copy. Memory that another processor has read is slow to write again, and one
// long copy hides that far better than the engine's stores can.
void FrameFlow::hand_over(const Batch& batch) {
  auto copy = std::find_if(copies_.begin(), copies_.end(),
                           [](const auto& each) { return !each->is_in_use; });
  if (copy == copies_.end()) copy = copies_.insert(copy, std::make_shared<Copy>());
  (*copy)->batch = batch;
  (*copy)->is_in_use = true;
  workshop_.crew.post([&judging = workshop_.judging, copy = *copy](int thread) {
    Judging::Finding finding = judging.examine(copy->batch, thread);
    copy->is_in_use = false;
    judging.file(std::move(finding));
  });
}

}  // namespace fftsim
