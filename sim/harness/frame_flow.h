#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include <functional>
#include "sim/harness/frames.h"
#include "sim/harness/stimulus.h"

namespace fftsim {

/// What judges the frames. It gets them in order.
using FrameSink = std::function<void(const FrameResult&)>;

/// Brings frames from the stimulus to an engine, and their results to a sink on a second thread,
/// unless `one_thread`. Only a few batches exist at a time, so memory does not grow with the run.
class FrameFlow : public BatchChannel {
 public:
  FrameFlow(Stimulus& stimulus, FrameSink sink, bool one_thread);
  FrameFlow(const FrameFlow&) = delete;
  FrameFlow& operator=(const FrameFlow&) = delete;
  ~FrameFlow() override;

  std::unique_ptr<Batch> next() override;
  /// Waits while the sink is behind, and throws what it threw.
  void deliver(std::unique_ptr<Batch> batch) override;
  void restart() override { stimulus_.restart(); }

  /// Waits for the sink to end, and throws what it threw.
  void finish();

  /// The time that the engine's thread has spent in here.
  double seconds() const { return seconds_; }

 private:
  void hand_over(const Batch& batch);
  void feed_sink();
  void stop();
  bool has_room() const;

  Stimulus& stimulus_;
  FrameSink sink_;
  double seconds_ = 0;
  std::vector<std::unique_ptr<Batch>> engine_spares_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::unique_ptr<Batch>> waiting_;
  std::vector<std::unique_ptr<Batch>> sink_spares_;
  std::size_t waiting_samples_ = 0;
  bool closed_ = false;
  std::exception_ptr error_;
  std::thread thread_;
};

}  // namespace fftsim
