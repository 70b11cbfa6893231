#include "models/config/output_order.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>

#include "models/config/config_error.h"

namespace fftsim {

OutputOrder natural_order(int groups) {
  OutputOrder order(groups);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

OutputOrder paired_order(int groups) {
  OutputOrder order = {0};
  for (int t = 1; t < groups / 2; ++t) {
    const bool low_first = t % 2 == 1;
    order.push_back(low_first ? t : groups - t);
    order.push_back(low_first ? groups - t : t);
  }
  order.push_back(groups / 2);
  return order;
}

OutputOrder patent_order() { return {3, 5, 1, 7, 0, 2, 6, 4}; }

bool is_paired(const OutputOrder& order) {
  const int groups = static_cast<int>(order.size());
  std::vector<int> step_of(groups);
  for (int step = 0; step < groups; ++step) step_of[order[step]] = step;
  for (int t = 1; t < groups / 2; ++t) {
    if (std::abs(step_of[t] - step_of[groups - t]) != 1) return false;
  }
  return true;
}

void validate_order(const OutputOrder& order, int groups) {
  const std::string rule = "list each of the groups 0 to " + std::to_string(groups - 1) +
                           " once, or use natural or paired";
  if (static_cast<int>(order.size()) != groups) {
    throw ConfigError("order", "there are " + std::to_string(groups) + " groups, not " +
                                   std::to_string(order.size()) + "; " + rule);
  }
  std::vector<int> uses(groups);
  for (const int group : order) {
    if (group < 0 || group >= groups) {
      throw ConfigError("order", "there is no group " + std::to_string(group) + "; " + rule);
    }
    ++uses[group];
  }
  const auto missing = std::find(uses.begin(), uses.end(), 0);
  if (missing != uses.end()) {
    const auto repeated = std::max_element(uses.begin(), uses.end());
    throw ConfigError("order", "group " + std::to_string(repeated - uses.begin()) +
                                   " is repeated and group " +
                                   std::to_string(missing - uses.begin()) + " is missing; " + rule);
  }
}

}  // namespace fftsim
