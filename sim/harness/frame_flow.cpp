#include "sim/harness/frame_flow.h"

#include <algorithm>
#include <utility>

#include "sim/base/stopwatch.h"

namespace fftsim {
namespace {

/// Many enough that a thread seldom has to wake the other.
constexpr std::size_t kWaitingSamples = 131072;

std::unique_ptr<Batch> reuse(std::vector<std::unique_ptr<Batch>>& spares) {
  if (spares.empty()) return std::make_unique<Batch>();
  std::unique_ptr<Batch> batch = std::move(spares.back());
  spares.pop_back();
  return batch;
}

}  // namespace

FrameFlow::FrameFlow(Stimulus& stimulus, FrameSink sink, bool one_thread)
    : stimulus_(stimulus),
      sink_(std::move(sink)),
      thread_(one_thread ? std::thread() : std::thread(&FrameFlow::feed_sink, this)) {}

FrameFlow::~FrameFlow() { stop(); }

std::unique_ptr<Batch> FrameFlow::next() {
  const Stopwatch watch;
  std::unique_ptr<Batch> batch = reuse(engine_spares_);
  const bool has_frames = stimulus_.read(*batch);
  seconds_ += watch.seconds();
  return has_frames ? std::move(batch) : nullptr;
}

void FrameFlow::deliver(std::unique_ptr<Batch> batch) {
  const Stopwatch watch;
  if (thread_.joinable()) {
    hand_over(*batch);
  } else {
    batch->for_each(sink_);
  }
  engine_spares_.push_back(std::move(batch));
  seconds_ += watch.seconds();
}

// The sink gets a copy. Memory that another processor has read is slow to write again, and one
// long copy hides that far better than the engine's stores can.
void FrameFlow::hand_over(const Batch& batch) {
  std::unique_lock lock(mutex_);
  if (waiting_.size() >= 2 && waiting_samples_ >= kWaitingSamples) {
    changed_.wait(lock, [this] { return has_room() || error_; });
  }
  if (error_) std::rethrow_exception(error_);
  std::unique_ptr<Batch> copy = reuse(sink_spares_);
  lock.unlock();
  *copy = batch;
  lock.lock();
  waiting_.push_back(std::move(copy));
  waiting_samples_ += batch.samples.size();
  const bool worth_waking = waiting_samples_ >= kWaitingSamples / 4;
  lock.unlock();
  if (worth_waking) changed_.notify_one();
}

bool FrameFlow::has_room() const {
  return waiting_.size() < 2 || waiting_samples_ <= kWaitingSamples / 2;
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

void FrameFlow::feed_sink() {
  std::unique_lock lock(mutex_);
  while (!error_) {
    changed_.wait(lock, [this] { return !waiting_.empty() || closed_; });
    if (waiting_.empty()) return;
    std::unique_ptr<Batch> batch = std::move(waiting_.front());
    waiting_.pop_front();
    waiting_samples_ -= batch->samples.size();
    const bool room = has_room();
    lock.unlock();
    if (room) changed_.notify_one();
    std::exception_ptr error;
    try {
      batch->for_each(sink_);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    error_ = error;
    sink_spares_.push_back(std::move(batch));
  }
  changed_.notify_one();
}

}  // namespace fftsim
