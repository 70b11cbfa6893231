// A reset that comes after the whole stimulus has passed through the core, which idles until then.
#pragma once

#include <fmt/format.h>

#include <cstdint>

#include "sim/support/remarks.h"

namespace fftsim {

inline constexpr std::uint64_t kMostIdleClocks = 10'000'000;

/// If so, the run ends there, and does not wait.
inline bool idles_too_long(std::uint64_t idle_from, std::uint64_t reset_at) {
  return reset_at - idle_from > kMostIdleClocks;
}

/// Throws InputError if it `idles_too_long`.
inline void remark_on_idling(std::uint64_t idle_from, std::uint64_t reset_at, Remarks& remarks) {
  const bool is_refused = idles_too_long(idle_from, reset_at);
  const std::string text = fmt::format(
      "--reset-at {}: the run is over at clock {}, and the core {} for {}; --reset-at {} comes in "
      "the middle of it",
      reset_at, idle_from, is_refused ? "would idle" : "idles",
      counted(reset_at - idle_from, "clock") +
          (is_refused ? ", beyond the limit of " + grouped(kMostIdleClocks) : ""),
      idle_from / 2);
  if (is_refused) throw InputError(text);
  remarks.warnings.push_back(text);
}

}  // namespace fftsim
