#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace fftsim {

/// How many this process may use.
int processors();

/// Threads that help the one that owns them. That has the number 0, and a helper starts only once
/// there is work for it. After a task has thrown, no other begins.
class Crew {
 public:
  using Task = std::function<void(int thread)>;

  explicit Crew(int threads) : threads_(threads) {}
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  /// Drops the tasks that have not begun, and waits for the others.
  ~Crew();

  int threads() const { return threads_; }
  /// The tasks that no thread has taken yet.
  int waiting() const { return waiting_; }
  void post(Task task);

  /// Throws what a task has thrown, if any has.
  void rethrow();
  /// The same, once the owner has helped with all the tasks, and they have ended.
  void finish();

 private:
  void help(int thread);
  void run_next(std::unique_lock<std::mutex>& lock, int thread);

  int threads_;
  std::mutex mutex_;
  std::condition_variable has_task_;
  std::condition_variable has_ended_;
  std::deque<Task> tasks_;
  std::atomic<int> waiting_ = 0;
  int running_ = 0;
  bool is_dismissed_ = false;
  std::exception_ptr error_;
  std::vector<std::thread> helpers_;
};

}  // namespace fftsim
