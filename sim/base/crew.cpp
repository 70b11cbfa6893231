#include "sim/base/crew.h"

#include <sched.h>
#include <utility>

namespace fftsim {

int processors() {
  cpu_set_t set;
  return sched_getaffinity(0, sizeof(set), &set) == 0 ? CPU_COUNT(&set) : 1;
}

Crew::~Crew() {
  {
    const std::lock_guard lock(mutex_);
    is_dismissed_ = true;
  }
  has_task_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Crew::post(Task task) {
  {
    const std::lock_guard lock(mutex_);
    tasks_.push_back(std::move(task));
    const auto helpers = static_cast<int>(helpers_.size());
    if (++waiting_ + running_ > helpers && helpers + 1 < threads_)
      helpers_.emplace_back(&Crew::help, this, helpers + 1);
  }
  has_task_.notify_one();
}

void Crew::rethrow() {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
}

void Crew::finish() {
  std::unique_lock lock(mutex_);
  while (!tasks_.empty()) run_next(lock, 0);
  has_ended_.wait(lock, [this] { return running_ == 0; });
  if (error_) std::rethrow_exception(error_);
}

void Crew::help(int thread) {
  for (std::unique_lock lock(mutex_);; run_next(lock, thread)) {
    has_task_.wait(lock, [this] { return !tasks_.empty() || is_dismissed_; });
    if (is_dismissed_) return;
  }
}

void Crew::run_next(std::unique_lock<std::mutex>& lock, int thread) {
  Task task = std::move(tasks_.front());
  tasks_.pop_front();
  --waiting_;
  if (error_) return;

  ++running_;
  lock.unlock();
  std::exception_ptr error;
  try {
    std::exchange(task, {})(thread);
  } catch (...) {
    error = std::current_exception();
  }
  lock.lock();
  if (!error_) error_ = error;
  if (--running_ == 0) has_ended_.notify_all();
}

}  // namespace fftsim
