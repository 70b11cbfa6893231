#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "sim/engines/batch.h"
#include "sim/measure/checker.h"
#include "sim/stimulus/stimulus.h"

namespace fftsim {

/// Brings frames from the stimulus to an engine, and their results to a checker on a second
/// thread, unless `one_thread`. Only a few batches exist at a time, so memory does not grow with
/// the run.
class FrameFlow : public BatchChannel {
 public:
  FrameFlow(Stimulus& stimulus, Framer framer, std::size_t frame_samples, Checker& checker,
            bool one_thread);
  FrameFlow(const FrameFlow&) = delete;
  FrameFlow& operator=(const FrameFlow&) = delete;
  ~FrameFlow() override;

  std::unique_ptr<Batch> next() override;
  /// Waits while the checker is behind, and throws what it threw.
  void deliver(std::unique_ptr<Batch> batch) override;
  void restart() override;

  /// Waits for the checker to end, and throws what it threw.
  void finish();

  InputSummary input_summary() const { return framer_.summary(); }
  std::optional<double> expected_frames() const { return framer_.expected_frames(); }
  /// The time that the engine's thread has spent in here.
  double seconds() const { return seconds_; }

 private:
  void hand_over(const Batch& batch);
  void check_batches();
  void stop();
  bool has_room() const { return waiting_.size() <= most_waiting_ / 2; }

  Stimulus& stimulus_;
  Framer framer_;
  std::size_t frame_samples_;
  std::size_t batch_frames_;
  std::size_t most_waiting_;
  Checker& checker_;
  std::uint64_t next_frame_ = 0;
  double seconds_ = 0;
  std::vector<std::unique_ptr<Batch>> engine_spares_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::unique_ptr<Batch>> waiting_;
  std::vector<std::unique_ptr<Batch>> checker_spares_;
  bool closed_ = false;
  std::exception_ptr error_;
  std::thread thread_;
};

}  // namespace fftsim
