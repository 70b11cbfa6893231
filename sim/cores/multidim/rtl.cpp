#include "sim/cores/multidim/rtl.h"

#include <fmt/format.h>

#include <string>
#include <vector>

namespace fftsim::multidim {

RtlTop rtl_top(const Config& config) {
  const FixedPoint& fixed = config.fixed;
  const auto code = [](auto value) { return std::to_string(static_cast<int>(value)); };
  // A hexadecimal digit for each pass, the first lowest.
  std::vector<int> digits = fixed.shifts;
  digits.resize(Config::kMaxFrameBits);
  const std::string shifts =
      fmt::format("{}'h{:x}", 4 * digits.size(), fmt::join(digits.rbegin(), digits.rend(), ""));
  return {"fftsim_multidim",
          "multidim/files.f",
          {{"Size", code(config.size)},
           {"Dims", code(config.dims)},
           {"RowColumn", code(config.variant == Variant::kRowColumn)},
           {"Inverse", code(config.inverse)},
           {"DataBits", code(fixed.data_bits)},
           {"TwiddleBits", code(fixed.twiddle_bits)},
           {"GuardBits", code(fixed.guard_bits)},
           {"HeadroomBits", code(config.headroom_bits())},
           {"Scaling", code(fixed.scaling)},
           {"Shifts", shifts},
           {"Rounding", code(fixed.rounding)},
           {"Saturate", code(fixed.overflow == Overflow::kSaturate)}},
          {}};
}

}  // namespace fftsim::multidim
