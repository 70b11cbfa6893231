#pragma once

#include <cmath>
#include <cstdint>

namespace fftsim {

/// The word of someone's output, and what it does to a value that is too large for it.
struct OutputWord {
  int bits = 0;  ///< 0 if the values are not whole numbers
  bool is_guessed = false;

  double full_scale() const { return static_cast<double>(std::int64_t{1} << bits) / 2; }

  /// What `actual` would be had it not wrapped around on its way to being `exact`.
  double unwrapped(double actual, double exact) const {
    if (bits == 0 || std::abs(exact) < full_scale() * 0.99) return actual;
    const double whole =
        actual + 2 * full_scale() * std::round((exact - actual) / 2 / full_scale());
    return std::abs(whole - exact) < full_scale() / 16 ? whole : actual;
  }

  bool has_saturated(double actual, double exact) const {
    const double limit = full_scale();
    return bits > 0 && ((actual == limit - 1 && exact >= limit) ||
                        ((actual == -limit || actual == 1 - limit) && exact < -limit));
  }

  /// `actual` without either kind of overflow.
  double restored(double actual, double exact) const {
    return has_saturated(actual, exact) ? exact : unwrapped(actual, exact);
  }
};

}  // namespace fftsim
