#pragma once

#include <vector>

namespace fftsim {

/// A value over two axes, either of which may have a single point.
struct LookupTable {
  std::vector<double> slews = {0};   ///< of the pin that causes the change, or that is constrained
  std::vector<double> loads = {0};   ///< on the output; for a constraint, the clock's slews
  std::vector<double> values = {0};  ///< by slew, and then by load

  static LookupTable constant(double value) { return {{0}, {0}, {value}}; }

  /// Interpolates, and goes on in a straight line beyond the ends.
  double at(double slew, double load) const;
  /// Interpolates, and beyond the ends the nearest entry stands.
  double within(double slew, double load) const;
};

}  // namespace fftsim
