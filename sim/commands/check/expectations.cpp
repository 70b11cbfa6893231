
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "sim/commands/check/check.h"

namespace fftsim {

void check_expectations(const Expectations& expect, CheckResult& result) {
  const Explanation& found = result.explanation.value();
  const auto differs = [&](const char* what, const auto& expected, const auto& actual) {
    result.failures.push_back(fmt::format("expected {} {}, but found {}", what, expected, actual));
  };
  // At a small size, two names can mean one order.
  const std::vector<BinOrder> orders = named_orders(found.order.bins.size(), true);
  const auto is_it = [&](const BinOrder& order) {
    return order.name == expect.order && order.bins == found.order.bins;
  };
  if (expect.order && expect.order != found.order.name &&
      std::none_of(orders.begin(), orders.end(), is_it))
    differs("the order", *expect.order, found.order.name);
  if (const auto [wanted, got] = std::mismatch(expect.permutation.begin(), expect.permutation.end(),
                                               found.order.bins.begin());
      wanted != expect.permutation.end()) {
    differs("the bin", fmt::format("{} at place {}", *wanted, got - found.order.bins.begin()),
            *got);
  }
  if (expect.inverse && *expect.inverse != found.inverse)
    differs("the direction", *expect.inverse ? "inverse" : "forward", found.direction());
  if ((expect.order || expect.inverse || !expect.permutation.empty()) &&
      found.parts != Parts::kPlain)
    differs("re and im", "as they are",
            found.parts == Parts::kSwapped ? "them exchanged" : "im negated");
  if (expect.scale && found.output_scale != *expect.scale)
    differs("the scale", *expect.scale, fmt::format("{:.7g} (fitted)", found.fitted_scale));
  // Gaps and stalls only add to it.
  const std::uint64_t latency = result.times.first_out.least;
  if (expect.latency && result.times.first_out.count > 0 &&
      static_cast<double>(latency) != *expect.latency)
    differs("a latency of", *expect.latency, latency);
}

}  // namespace fftsim
