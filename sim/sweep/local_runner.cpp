#include <sched.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>

#include "sim/support/progress.h"
#include "sim/sweep/runners.h"

namespace fftsim {
namespace {

int usable_processors() {
  cpu_set_t set;
  return sched_getaffinity(0, sizeof(set), &set) == 0 ? CPU_COUNT(&set) : 1;
}

}  // namespace

void run_locally(const SweepFolder& folder, const std::vector<std::size_t>& points,
                 std::optional<int> jobs) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto work = [&] {
    try {
      for (std::size_t i = next++; i < points.size(); i = next++, ++done)
        folder.run_point(points[i]);
    } catch (...) {
      next = points.size();
      throw;
    }
  };
  std::vector<std::future<void>> workers(
      std::min<std::size_t>(jobs.value_or(usable_processors()), points.size()));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);

  Progress progress("point");
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready)
      progress.show(done, static_cast<double>(done) / static_cast<double>(points.size()));
    worker.get();
  }
}

}  // namespace fftsim
