#include "sim/harness/judging.h"

namespace fftsim {

Judge in_order(std::function<void(const FrameResult&)> sink) {
  return [sink = std::move(sink)] {
    return [&sink](const Batch& batch) {
      return [&sink, batch](std::uint64_t /*clock_offset*/) { batch.for_each(sink); };
    };
  };
}

Judging::Finding Judging::examine(const Batch& batch, int thread) {
  Examiner& examiner = examiners_[thread];
  if (!examiner) examiner = judge_();
  return {batch.first_frame, batch.end_frame(), examiner(batch)};
}

// Others wait meanwhile, so findings cannot pile up behind a slow file.
void Judging::file(Finding finding) {
  const std::lock_guard lock(mutex_);
  early_.emplace(finding.first_frame, std::move(finding));
  while (auto next = early_.extract(next_frame_)) {
    next.mapped().entry(next.mapped().clock_offset);
    next_frame_ = next.mapped().end_frame;
  }
}

}  // namespace fftsim
