#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace fftsim {

/// Wall time since construction.
class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// How long each of several threads has worked. Each may add to its own time at any moment.
class ThreadSeconds {
 public:
  explicit ThreadSeconds(int threads) : seconds_(threads) {}

  void add(int thread, double seconds) { seconds_[thread] += seconds; }
  double longest() const { return *std::max_element(seconds_.begin(), seconds_.end()); }

 private:
  std::vector<double> seconds_;
};

}  // namespace fftsim
