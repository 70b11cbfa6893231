#pragma once

#include <algorithm>

#include <cstdint>

#include "models/fixed/word.h"
#include "models/golden/tally.h"

namespace fftsim {

/// The largest magnitude of a component, in LSBs of its word.
inline std::int64_t peak_of(const WordTally& word) { return std::max(-word.least, word.greatest); }

/// The top bits of a word that only ever repeated its sign.
inline int unused_top_bits(const WordTally& word) {
  return word.width - 1 - ceil_log2(std::max(-word.least, word.greatest + 1));
}

}  // namespace fftsim
