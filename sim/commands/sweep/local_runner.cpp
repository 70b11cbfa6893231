#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <nlohmann/json.hpp>
#include <utility>

#include "sim/base/crew.h"
#include "sim/base/progress.h"
#include "sim/base/text.h"
#include "sim/commands/sweep/runners.h"

namespace fftsim {
namespace {

constexpr std::size_t kEarlyPoints = 50;

/// A mistake in a fixed option would otherwise show only at the end of a long sweep.
void warn_if_start_is_invalid(const SweepFolder& folder) {
  std::optional<Json> result;
  for (std::size_t point = 0; point < kEarlyPoints; ++point) {
    result = folder.result(point);
    if (!result || result->at("verdict") != "invalid") return;
  }
  tell(fmt::format("warning: the first {} points are all invalid: {}", kEarlyPoints,
                   result->at("reason").get<std::string>()));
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
      std::min<std::size_t>(jobs.value_or(processors()), points.size()));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);

  Progress progress("point");
  bool has_looked = false;
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready) {
      progress.show(done, static_cast<double>(done) / static_cast<double>(points.size()));
      if (done > 2 * kEarlyPoints && !std::exchange(has_looked, true))
        warn_if_start_is_invalid(folder);
    }
    worker.get();
  }
}

}  // namespace fftsim
