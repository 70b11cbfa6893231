#include "models/config/fixed_point.h"

#include <cmath>
#include <string>

#include "models/config/config_error.h"

namespace fftsim {
namespace {

void require_range(const std::string& parameter, int value, int least, int most) {
  if (value < least || value > most) {
    throw ConfigError(parameter, std::to_string(value) + " is out of range; use " +
                                     std::to_string(least) + " to " + std::to_string(most));
  }
}

}  // namespace

void FixedPoint::validate(int stages) const {
  require_range("data-bits", data_bits, kMinBits, kMaxBits);
  require_range("twiddle-bits", twiddle_bits, kMinBits, kMaxBits);
  require_range("guard-bits", guard_bits, 0, kMaxGuardBits);
  if (scaling != Scaling::kShifts) return;
  if (static_cast<int>(shifts.size()) != stages) {
    throw ConfigError("scaling", "this core has " + std::to_string(stages) +
                                     " stages, so give that many shifts, not " +
                                     std::to_string(shifts.size()));
  }
  for (const int shift : shifts) require_range("scaling", shift, 0, kMaxShift);
}

double FixedPoint::rounding_error_bound() const {
  return std::sqrt(2.0) * (rounding == Rounding::kTruncate ? 1.0 : 0.5);
}

}  // namespace fftsim
