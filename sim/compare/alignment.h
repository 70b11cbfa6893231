// Where frames may start in a stream that has other samples ahead of them.
#pragma once

#include <cstddef>
#include <set>

#include "sim/compare/values.h"

namespace fftsim {

/// Likely starts in `stream` of a copy of any of `patterns`, which are whole frames of equal count.
/// The copy may have any complex gain, or be conjugated, or have its frames permuted within.
std::set<std::size_t> likely_starts(const std::vector<Signal>& patterns, const Signal& stream,
                                    std::size_t size);

}  // namespace fftsim
