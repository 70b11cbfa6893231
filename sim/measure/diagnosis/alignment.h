// Where frames may start in a stream that has other samples ahead of them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>

#include "sim/measure/diagnosis/values.h"

namespace fftsim {

/// Each is whole frames of equal count, and is made when it is asked for.
struct Patterns {
  std::size_t count = 0;
  std::function<Signal(std::size_t)> at;
};

/// Likely starts in `stream` of a copy of any of `patterns`.
/// The copy may have any complex gain, or be conjugated, or have its frames permuted within.
std::set<std::size_t> likely_starts(const Patterns& patterns, const Signal& stream,
                                    std::size_t size);

/// The start of a copy that has about the same magnitudes, if one stands out from chance.
std::optional<std::size_t> start_by_magnitudes(const Patterns& patterns, const Signal& stream,
                                               std::size_t size);

}  // namespace fftsim
