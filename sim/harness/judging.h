// Judging a run's frames on any thread, with a result that does not depend on the threads.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <vector>

#include "sim/harness/frames.h"

namespace fftsim {

/// Enters what was found of a batch into the results. `clock_offset` is to be added to its clocks.
using Entry = std::function<void(std::uint64_t clock_offset)>;
/// Does all the work that needs nothing but the batch. Batches come to it in any order.
using Examiner = std::function<Entry(const Batch&)>;
/// Makes the examiner of one thread.
using Judge = std::function<Examiner()>;

/// A judge that does all its work frame by frame, in their order. It is for a run in one slice.
Judge in_order(std::function<void(const FrameResult&)> sink);

class Judging {
 public:
  struct Finding {
    std::uint64_t first_frame;
    std::uint64_t end_frame;
    Entry entry;
    std::uint64_t clock_offset = 0;
  };

  Judging(Judge judge, int threads) : judge_(std::move(judge)), examiners_(threads) {}

  Finding examine(const Batch& batch, int thread);
  /// Calls the entries one at a time, each once those of all earlier frames have been called.
  void file(Finding finding);

 private:
  Judge judge_;
  std::vector<Examiner> examiners_;

  std::mutex mutex_;
  std::map<std::uint64_t, Finding> early_;  // by their first frames
  std::uint64_t next_frame_ = 0;
};

}  // namespace fftsim
