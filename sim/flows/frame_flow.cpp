#include "sim/flows/frame_flow.h"

#include <algorithm>
#include <utility>

#include "sim/support/stopwatch.h"

namespace fftsim {
namespace {

/// Enough that waking the other thread costs little, and few enough to stay in the cache.
constexpr std::size_t kBatchSamples = 16384;
constexpr std::size_t kMostWaiting = 4;

}  // namespace

FrameFlow::FrameFlow(Stimulus& stimulus, Framer framer, std::size_t frame_samples, Checker& checker)
    : stimulus_(stimulus),
      framer_(std::move(framer)),
      frame_samples_(frame_samples),
      checker_(checker),
      thread_(&FrameFlow::check_batches, this) {}

FrameFlow::~FrameFlow() { stop(); }

std::unique_ptr<Batch> FrameFlow::next() {
  const Stopwatch watch;
  std::unique_ptr<Batch> batch;
  if (const std::lock_guard lock(mutex_); !spare_.empty()) {
    batch = std::move(spare_.back());
    spare_.pop_back();
  }
  if (!batch) batch = std::make_unique<Batch>();
  const std::size_t frames = std::max<std::size_t>(1, kBatchSamples / frame_samples_);
  batch->samples.resize(frames * frame_samples_);
  batch->frames = framer_.read(batch->samples.data(), frames);
  batch->first_frame = std::exchange(next_frame_, next_frame_ + batch->frames);
  seconds_ += watch.seconds();
  return batch->frames > 0 ? std::move(batch) : nullptr;
}

void FrameFlow::deliver(std::unique_ptr<Batch> batch) {
  const Stopwatch watch;
  {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return waiting_.size() < kMostWaiting || error_; });
    if (error_) std::rethrow_exception(error_);
    waiting_.push_back(std::move(batch));
  }
  changed_.notify_one();
  seconds_ += watch.seconds();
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
    lock.unlock();
    changed_.notify_one();
    std::exception_ptr error;
    try {
      checker_.check(*batch);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    error_ = error;
    spare_.push_back(std::move(batch));
  }
  changed_.notify_one();
}

}  // namespace fftsim
