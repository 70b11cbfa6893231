#include "sim/commands/power/liberty/lookup_table.h"

#include <algorithm>
#include <utility>

namespace fftsim {
namespace {

/// The point of `axis` below `value`, and how far `value` is on the way to the next.
std::pair<std::size_t, double> locate(const std::vector<double>& axis, double value) {
  if (axis.size() < 2) return {0, 0};
  const std::size_t at =
      std::upper_bound(axis.begin() + 1, axis.end() - 1, value) - axis.begin() - 1;
  return {at, (value - axis[at]) / (axis[at + 1] - axis[at])};
}

}  // namespace

double LookupTable::at(double slew, double load) const {
  const auto [row, down] = locate(slews, slew);
  const auto along = [&, place = locate(loads, load)](std::size_t of_row) {
    const double* const value = &values[of_row * loads.size() + place.first];
    return loads.size() < 2 ? *value : *value + place.second * (value[1] - *value);
  };
  return slews.size() < 2 ? along(row) : along(row) + down * (along(row + 1) - along(row));
}

double LookupTable::within(double slew, double load) const {
  return at(std::clamp(slew, slews.front(), slews.back()),
            std::clamp(load, loads.front(), loads.back()));
}

}  // namespace fftsim
