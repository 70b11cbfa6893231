#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "sim/base/crew.h"
#include "sim/harness/frame_supply.h"
#include "sim/harness/judging.h"

namespace fftsim {

/// What the threads of a run share.
struct Workshop {
  Workshop(Stimulus& stimulus, Judge judge, int threads)
      : supply(stimulus), judging(std::move(judge), threads), crew(threads) {}

  FrameSupply supply;
  Judging judging;
  Crew crew;
};

/// Brings frames from the supply to one engine, and their results to the judge. Only a few batches
/// exist at a time, so memory does not grow with the run.
class FrameFlow : public BatchChannel {
 public:
  /// What the engine's own thread does with a result. Without one, the crew has the results judged,
  /// and the engine's thread helps when the crew is behind.
  using Receiver = std::function<void(const Batch&)>;

  FrameFlow(Workshop& workshop, FrameCursor cursor)
      : workshop_(workshop), cursor_(std::move(cursor)) {}

  std::unique_ptr<Batch> next() override;
  /// Throws what the crew has thrown.
  void deliver(std::unique_ptr<Batch> batch) override;
  void restart() override;
  /// Lets go of the stimulus. No frames come after it.
  void close() { cursor_ = {workshop_.supply, nullptr, 0}; }

  /// The time that the engine's thread has spent in here.
  double seconds() const { return seconds_; }

  Receiver receiver;
  /// The crew reads the stimulus ahead, which must then not restart.
  bool reads_ahead = false;

 private:
  struct Copy {
    Batch batch;
    std::atomic<bool> is_in_use = false;
  };

  bool crew_has_room(const Batch& batch) const;
  void hand_over(const Batch& batch);

  Workshop& workshop_;
  FrameCursor cursor_;
  double seconds_ = 0;
  std::vector<std::unique_ptr<Batch>> spares_;
  std::vector<std::shared_ptr<Copy>> copies_;  // for the crew
};

}  // namespace fftsim
