#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/prime/buses.h"

namespace fftsim::prime {

/// Two pages of N words, folded so that word n and its mirror, word N - n, share a row of two
/// banks. One clock can thus write such a pair and read another. Read latency: 1 clock.
template <class Part>
class FoldedRam {
 public:
  using Cell = Complex<Part>;

  FoldedRam(int size, int width)
      : size_(size), width_(width), cells_(2 * static_cast<std::size_t>(size + 1)) {}

  /// Writes word n of a page, or with `side` 1 its mirror.
  void write(bool page, std::uint32_t n, int side, const Cell& value) {
    const std::uint32_t bank = bank_of(n) ^ side;
    written_[bank] = address_of(page, n);
    cells_[2 * written_[bank] + bank] = value;
  }

  /// Reads word n of a page, and its mirror too if asked.
  void read(bool page, std::uint32_t n, bool with_mirror) {
    const Cell* row = &cells_[2 * address_of(page, n)];
    upper_ = bank_of(n);
    words_[upper_] = row[upper_];
    if (with_mirror) words_[upper_ ^ 1] = row[upper_ ^ 1];
  }

  const Cell& word() const { return words_[upper_]; }
  const Cell& mirror() const { return words_[upper_ ^ 1]; }

  void list_registers(RegisterList& list) const {
    list.add("upper_q", upper_, 1);
    list_complex_array(list, "", words_.data(), 2, width_);
    for (int bank = 0; bank < 2; ++bank) {
      list.memories.push_back(complex_memory("bank[" + std::to_string(bank) + "].cells_q",
                                             &cells_[bank], size_ + 1, width_, written_[bank]));
      list.memories.back().stride *= 2;
    }
    list.data_register = "re_q[0]";
  }

 private:
  std::uint32_t bank_of(std::uint32_t n) const { return 2 * n > size_ ? 1 : 0; }
  std::uint32_t address_of(bool page, std::uint32_t n) const {
    return 2 * std::min(n, size_ - n) + (page ? 1 : 0);
  }

  std::array<Cell, 2> words_{};
  std::uint32_t upper_ = 0;
  std::array<std::uint32_t, 2> written_{};
  std::uint32_t size_;
  int width_;
  std::vector<Cell> cells_;  // the two banks, interleaved
};

}  // namespace fftsim::prime
