#include "sim/flows/frame_flow.h"

#include <algorithm>
#include <utility>

#include "sim/support/stopwatch.h"

namespace fftsim {
namespace {

/// Few enough that the engine's batches stay in its processor's cache.
constexpr std::size_t kBatchSamples = 4096;
/// Many enough that a thread seldom has to wake the other.
constexpr std::size_t kWaitingSamples = 131072;

std::unique_ptr<Batch> reuse(std::vector<std::unique_ptr<Batch>>& spares) {
  if (spares.empty()) return std::make_unique<Batch>();
  std::unique_ptr<Batch> batch = std::move(spares.back());
  spares.pop_back();
  return batch;
}

}  // namespace

FrameFlow::FrameFlow(Stimulus& stimulus, Framer framer, std::size_t frame_samples, Checker& checker,
                     bool one_thread)
    : stimulus_(stimulus),
      framer_(std::move(framer)),
      frame_samples_(frame_samples),
      batch_frames_(std::max<std::size_t>(1, kBatchSamples / frame_samples)),
      most_waiting_(std::max<std::size_t>(2, kWaitingSamples / (batch_frames_ * frame_samples))),
      checker_(checker),
      thread_(one_thread ? std::thread() : std::thread(&FrameFlow::check_batches, this)) {}

FrameFlow::~FrameFlow() { stop(); }

std::unique_ptr<Batch> FrameFlow::next() {
  const Stopwatch watch;
  std::unique_ptr<Batch> batch = reuse(engine_spares_);
  batch->samples.resize(batch_frames_ * frame_samples_);
  batch->residues.resize(framer_.rounds() ? batch->samples.size() : 0);
  batch->frames = framer_.read(batch->samples.data(), batch_frames_,
                               framer_.rounds() ? batch->residues.data() : nullptr);
  batch->final_samples = framer_.final_samples();
  batch->first_frame = std::exchange(next_frame_, next_frame_ + batch->frames);
  seconds_ += watch.seconds();
  return batch->frames > 0 ? std::move(batch) : nullptr;
}

void FrameFlow::deliver(std::unique_ptr<Batch> batch) {
  const Stopwatch watch;
  if (thread_.joinable()) {
    hand_over(*batch);
  } else {
    checker_.check(*batch);
  }
  engine_spares_.push_back(std::move(batch));
  seconds_ += watch.seconds();
}

// The checker gets a copy. Memory that another processor has read is slow to write again, and one
// long copy hides that far better than the engine's stores can.
void FrameFlow::hand_over(const Batch& batch) {
  std::unique_lock lock(mutex_);
  if (waiting_.size() == most_waiting_) {
    changed_.wait(lock, [this] { return has_room() || error_; });
  }
  if (error_) std::rethrow_exception(error_);
  std::unique_ptr<Batch> copy = reuse(checker_spares_);
  lock.unlock();
  *copy = batch;
  lock.lock();
  waiting_.push_back(std::move(copy));
  const bool worth_waking = waiting_.size() >= most_waiting_ / 4;
  lock.unlock();
  if (worth_waking) changed_.notify_one();
}

void FrameFlow::restart() {
  framer_ = stimulus_.start();
  next_frame_ = 0;
}

void FrameFlow::finish() {
  stop();
  if (error_) std::rethrow_exception(error_);
}

void FrameFlow::stop() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  changed_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void FrameFlow::check_batches() {
  std::unique_lock lock(mutex_);
  while (!error_) {
    changed_.wait(lock, [this] { return !waiting_.empty() || closed_; });
    if (waiting_.empty()) return;
    std::unique_ptr<Batch> batch = std::move(waiting_.front());
    waiting_.pop_front();
    const bool room = has_room();
    lock.unlock();
    if (room) changed_.notify_one();
    std::exception_ptr error;
    try {
      checker_.check(*batch);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    error_ = error;
    checker_spares_.push_back(std::move(batch));
  }
  changed_.notify_one();
}

}  // namespace fftsim
