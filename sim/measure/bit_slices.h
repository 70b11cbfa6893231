// Reading listed state quickly, in pieces of at most 64 bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "models/blocks/register_list.h"

// An aligned load cannot fault, but it may take in a neighbour's bytes, which a mask then drops.
#define FFTSIM_READS_ALIGNED [[gnu::no_sanitize_address]]

namespace fftsim {

/// Some bits of one aligned 64-bit word.
struct BitSlice {
  using Word [[gnu::may_alias]] = std::uint64_t;

  const Word* word = nullptr;
  std::uint64_t mask = 0;
  unsigned shift = 0;

  /// Precondition: the `width` bits from `address` on lie in one aligned word.
  BitSlice(const void* address, int width) : mask(~std::uint64_t{0} >> (64 - width)) {
    const std::size_t offset = reinterpret_cast<std::uintptr_t>(address) % 8;
    word = reinterpret_cast<const Word*>(static_cast<const char*>(address) - offset);
    shift = 8 * offset;
  }

  FFTSIM_READS_ALIGNED std::uint64_t read() const { return *word >> shift & mask; }

  /// The same for fields of the same width, whatever their storage. Beyond 64 bits, Verilator's is
  /// aligned to 32.
  static std::vector<BitSlice> of(const Field& field) {
    const int step = field.width <= 64 ? 64 : 32;
    std::vector<BitSlice> slices;
    for (int bit = 0; bit < field.width; bit += step) {
      slices.emplace_back(static_cast<const char*>(field.address) + bit / 8,
                          std::min(step, field.width - bit));
    }
    return slices;
  }
};

}  // namespace fftsim
