#include "models/config/fixed_point.h"

#include <cmath>
#include <string>

#include "models/config/config_error.h"

namespace fftsim {

void FixedPoint::validate(int stages) const { validate(stages, Limits()); }

void FixedPoint::validate(int stages, const Limits& limits) const {
  require_range("data-bits", data_bits, kMinBits, limits.data_bits);
  require_range("twiddle-bits", twiddle_bits, kMinBits, kMaxBits);
  require_range("guard-bits", guard_bits, 0, limits.guard_bits);
  if (scaling == Scaling::kBlock && !limits.has_block_scaling)
    throw ConfigError("scaling", "this core has no block floating point; use full or none");
  if (scaling != Scaling::kShifts) return;
  if (static_cast<int>(shifts.size()) != stages) {
    throw ConfigError("scaling", "this core has " + std::to_string(stages) +
                                     " stages, so give that many shifts, not " +
                                     std::to_string(shifts.size()));
  }
  for (const int shift : shifts) require_range("scaling", shift, 0, limits.shift);
}

double FixedPoint::rounding_error_bound() const {
  return std::sqrt(2.0) * (rounding == Rounding::kTruncate ? 1.0 : 0.5);
}

}  // namespace fftsim
