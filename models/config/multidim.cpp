#include "models/config/multidim.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "models/config/config_error.h"
#include "models/fixed/coefficient.h"

namespace fftsim::multidim {

void Config::validate() const {
  using std::to_string;
  if (dims < 1 || dims > kMaxDims) {
    throw ConfigError("dims",
                      to_string(dims) + " is out of range; use 1 to " + to_string(kMaxDims));
  }
  const int largest = 1 << kMaxFrameBits / dims;
  if (size > largest) {
    throw ConfigError("size", to_string(size) + " is too large: a frame has at most 2^" +
                                  to_string(kMaxFrameBits) + " samples, so with --dims " +
                                  to_string(dims) + " the largest is " + to_string(largest));
  }
  if (size < 2 || !is_power_of_two(size)) {
    const int above = 1 << std::max(1, size_bits());
    throw ConfigError(
        "size", to_string(size) + " is not a power of two from 2 to " + to_string(largest) +
                    "; use " + (size < 2 ? "" : to_string(above / 2) + " or ") + to_string(above));
  }
  fixed.validate(passes());
}

int Config::shift(int pass) const {
  if (fixed.scaling == Scaling::kShifts) return fixed.shifts[pass];
  return fixed.scaling == Scaling::kFull ? pass_axes() : 0;
}

int Config::headroom_bits() const {
  // Follows the largest magnitude, in units of full scale. A corner of the input has sqrt(2), and
  // a butterfly averages its points: one as it is, the others times a rounded twiddle.
  const double gain = 1 + twiddle_error_bound(fixed.twiddle_bits) * (radix() - 1) / radix();
  const double rounding =
      std::ldexp(fixed.rounding_error_bound(), 1 - fixed.data_bits - fixed.guard_bits);
  double magnitude = std::sqrt(2.0);
  for (int pass = 0; pass < passes(); ++pass) magnitude = magnitude * gain + 2 * rounding;
  // A product, before it is averaged.
  magnitude *= 1 + twiddle_error_bound(fixed.twiddle_bits);
  return std::ilogb(magnitude) + 1;
}

int Config::word_bits() const {
  const int growth = fixed.scaling == Scaling::kNone ? frame_bits() : 0;
  return fixed.data_bits + growth + headroom_bits() + fixed.guard_bits;
}

int Config::output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? frame_bits() + 1 : 0);
}

double Config::output_scale() const {
  int exponent = inverse ? -frame_bits() : 0;
  for (int pass = 0; pass < passes(); ++pass) exponent += shift(pass);
  return std::ldexp(1.0, exponent);
}

}  // namespace fftsim::multidim
