// Where frames may start in a stream that has other samples ahead of them.
#pragma once

#include <cstddef>
#include <set>

#include <functional>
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

}  // namespace fftsim
