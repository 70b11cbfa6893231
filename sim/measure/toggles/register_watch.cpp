#include "sim/measure/toggles/register_watch.h"

#include <algorithm>
#include <functional>

#include "sim/measure/toggles/line_watch.h"
#include "sim/measure/toggles/stretch_watch.h"

namespace fftsim {

RegisterWatch::Column RegisterWatch::column_of(const std::vector<Register>& registers) {
  Column bytes;
  for (const Register& entry : registers) {
    const auto* address = static_cast<const std::uint8_t*>(entry.field.address);
    for (int bits = entry.field.width; bits > 0; bits -= 8)
      bytes.push_back({address++, static_cast<std::uint8_t>(low_mask(std::min(bits, 8)))});
  }
  std::sort(bytes.begin(), bytes.end(),
            [](const Byte& a, const Byte& b) { return std::less<>()(a.address, b.address); });

  Column merged;
  for (const Byte& byte : bytes) {
    if (merged.empty() || merged.back().address != byte.address) merged.push_back(byte);
    merged.back().mask |= byte.mask;
  }
  return merged;
}

std::unique_ptr<RegisterWatch> RegisterWatch::make(const std::vector<Column>& columns,
                                                   simd::Unit unit) {
#if defined(__x86_64__)
  if (unit == simd::kAvx512) return std::make_unique<LineWatch>(columns);
  return std::make_unique<StretchWatch>(columns, /*shuffles=*/unit == simd::kAvx2);
#else
  static_cast<void>(unit);
  return std::make_unique<StretchWatch>(columns, /*shuffles=*/false);
#endif
}

}  // namespace fftsim
