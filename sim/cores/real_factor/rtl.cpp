#include "sim/cores/real_factor/rtl.h"

#include <fmt/format.h>

#include <vector>

namespace fftsim::real_factor {

RtlTop rtl_top(const Config& config) {
  const FixedPoint& fixed = config.fixed;
  const auto number = [](auto value) { return std::to_string(static_cast<int>(value)); };
  // A shift is one hexadecimal digit.
  const std::vector<int> shifts = fixed.shifts.empty() ? std::vector{0} : fixed.shifts;
  return {"fftsim_real_factor",
          "real_factor/files.f",
          {{"Size", number(config.size)},
           {"Algorithm", config.first() ? "1" : "2"},
           {"Inverse", number(config.inverse)},
           {"Shifted", number(config.shifted)},
           {"DataBits", number(fixed.data_bits)},
           {"TwiddleBits", number(fixed.twiddle_bits)},
           {"GuardBits", number(fixed.guard_bits)},
           {"Scaling", number(fixed.scaling)},
           {"Shifts", fmt::format("48'h{:x}", fmt::join(shifts.rbegin(), shifts.rend(), ""))},
           {"Rounding", number(fixed.rounding)},
           {"Saturate", number(fixed.overflow == Overflow::kSaturate)}},
          {}};
}

}  // namespace fftsim::real_factor
