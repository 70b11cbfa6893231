#include "sim/cores/parallel/order_search.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <tuple>

#include "models/config/config_error.h"
#include "sim/base/text.h"
#include "sim/cores/parallel/order_heuristic.h"

namespace fftsim::parallel {
namespace {

/// Among orders that measure the same, that with fewer toggles in a running pipeline comes first.
struct RanksBefore {
  Measure measure;

  bool operator()(const RankedOrder& a, const RankedOrder& b) const {
    return std::forward_as_tuple(a.by(measure), a.toggles, a.order) <
           std::forward_as_tuple(b.by(measure), b.toggles, b.order);
  }
};

/// Visits every paired order, in lexicographic order.
class Enumeration {
 public:
  Enumeration(const TwiddleToggles& toggles, Measure measure, bool list)
      : toggles_(toggles),
        measure_(measure),
        groups_(toggles.groups()),
        list_(list),
        order_(groups_) {}

  OrderSearch run() {
    search_.exact = true;
    extend(0, low_mask(groups_), 0);
    return search_;
  }

 private:
  /// The first `length` groups are placed and cost `open` toggles; `left` has a bit for each other.
  void extend(int length, std::uint32_t left, int open) {  // NOLINT(misc-no-recursion): 9 deep
    if (left == 0) return visit(open, open + toggles_.between(order_.back(), order_.front()));
    for (std::uint32_t untried = left; untried != 0; untried &= untried - 1) {
      const int group = __builtin_ctz(untried);
      const int partner = (groups_ - group) & (groups_ - 1);
      const int end = length + (partner == group ? 1 : 2);
      order_[length] = group;
      order_[end - 1] = partner;
      const int step = length > 0 ? toggles_.between(order_[length - 1], group) : 0;
      extend(end, left & ~(1U << group | 1U << partner),
             open + step + toggles_.between(group, partner));
    }
  }

  void visit(int open, int closed) {
    if (search_.candidates++ == 0) search_.worst = search_.best = toggles_.rank(order_);
    const std::pair<int, int> cost = {measure_ == Measure::kOpen ? open : closed, closed};
    const auto cost_of = [this](const RankedOrder& ranked) {
      return std::pair(ranked.by(measure_), ranked.toggles);
    };
    if (cost < cost_of(search_.best)) search_.best = toggles_.rank(order_);
    if (cost > cost_of(*search_.worst)) search_.worst = toggles_.rank(order_);
    if (!list_) return;
    if (search_.candidates > kMostListedOrders) {
      throw ConfigError("all",
                        fmt::format("{} groups have more than {} paired orders, which is the most "
                                    "that can be listed; leave it out",
                                    groups_, grouped(kMostListedOrders)));
    }
    search_.orders.push_back(toggles_.rank(order_));
  }

  const TwiddleToggles& toggles_;
  Measure measure_;
  int groups_;
  bool list_;
  OutputOrder order_;
  OrderSearch search_;
};

OrderSearch search_heuristically(const TwiddleToggles& toggles, Measure measure, bool list) {
  std::vector<RankedOrder> found;
  for (const OutputOrder& order : locally_best_orders(toggles, measure))
    found.push_back(toggles.rank(order));
  OrderSearch search;
  search.candidates = found.size();
  search.best = *std::min_element(found.begin(), found.end(), RanksBefore{measure});
  if (list) search.orders = found;
  return search;
}

}  // namespace

OrderSearch search_orders(const Config& config, Measure measure, bool list) {
  if (config.groups() > kMostSearchedGroups) {
    throw ConfigError(
        "size",
        fmt::format(
            "the search covers up to {} groups, and {} points on {} lanes make {}; use the order "
            "paired, which needs no search, or {} points",
            kMostSearchedGroups, config.size, config.lanes, config.groups(),
            kMostSearchedGroups * config.lanes));
  }
  const TwiddleToggles toggles(config);
  OrderSearch search = config.groups() <= kMostExhaustiveGroups
                           ? Enumeration(toggles, measure, list).run()
                           : search_heuristically(toggles, measure, list);
  std::sort(search.orders.begin(), search.orders.end(), RanksBefore{measure});
  return search;
}

}  // namespace fftsim::parallel
