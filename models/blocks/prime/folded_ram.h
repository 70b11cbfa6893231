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
///
/// The upper bank, with the words from N / 2 on, needs only one page if each is read in half a
/// frame.
template <class Part>
class FoldedRam {
 public:
  using Cell = Complex<Part>;

  FoldedRam(int size, int width, int upper_pages = 2)
      : page_drop_(upper_pages == 1 ? 1 : 0),
        size_(size),
        width_(width),
        cells_(2 * static_cast<std::size_t>(size + 1)) {}

  /// Writes word n of a page, or with `side` 1 its mirror.
  void write(bool page, std::uint32_t n, int side, const Cell& value) {
    const std::size_t place = place_of(page, n) ^ side;
    written_[place % 2] = place >> (1 + (place & page_drop_));
    cell(place) = value;
  }

  /// Reads word n of a page, and its mirror too if asked.
  void read(bool page, std::uint32_t n, bool with_mirror) {
    const std::size_t place = place_of(page, n);
    upper_ = place % 2;
    words_[upper_] = cell(place);
    if (with_mirror) words_[upper_ ^ 1] = cell(place ^ 1);
  }

  int width() const { return width_; }
  const Cell& word() const { return words_[upper_]; }
  const Cell& mirror() const { return words_[upper_ ^ 1]; }

  void list_registers(RegisterList& list) const {
    list.add("upper_q", upper_, 1);
    list_complex_array(list, "", words_.data(), 2, width_);
    for (int bank = 0; bank < 2; ++bank) {
      const std::size_t drop = bank & page_drop_;
      list.memories.push_back(complex_memory("bank[" + std::to_string(bank) + "].cells_q",
                                             &cells_[bank], (size_ + 1) >> drop, width_,
                                             written_[bank]));
      list.memories.back().stride *= 2 << drop;
    }
    list.data_register = "re_q[0]";
  }

 private:
  /// {row, page, bank}, of which the first two are the address in the bank.
  std::size_t place_of(bool page, std::uint32_t n) const {
    return std::min(4 * n, 4 * (size_ - n) + 1) + (page ? 2 : 0);
  }

  Cell& cell(std::size_t place) { return cells_[place & ~(2 * (place & page_drop_))]; }

  std::array<Cell, 2> words_{};
  std::size_t upper_ = 0;
  std::array<std::uint32_t, 2> written_{};
  std::size_t page_drop_;  // 1 if the upper bank has one page
  std::uint32_t size_;
  int width_;
  std::vector<Cell> cells_;  // the two banks, interleaved
};

}  // namespace fftsim::prime
