#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/simd.h"

namespace fftsim {

/// Counts the bits of memories that differ from when it last looked. It keeps a copy of each, and
/// looks only at the word at its write port.
class MemoryWatch {
 public:
  /// Column `first_column + i` counts `columns[i]`.
  MemoryWatch(const std::vector<const std::vector<Memory>*>& columns, std::size_t first_column,
              simd::Unit unit);
  MemoryWatch(const MemoryWatch&) = delete;
  MemoryWatch& operator=(const MemoryWatch&) = delete;
  ~MemoryWatch() = default;

  /// Takes the memories as they are, and sets the totals to zero.
  void start();
  /// Adds to the totals, and returns the sum over all columns.
  std::uint64_t count();
  void add_totals(std::vector<std::uint64_t>& totals) const;

 private:
  struct Bank {
    const char* words;
    char* copy;
    const std::uint32_t* written;
    std::size_t stride;
    std::array<std::uint64_t, 2> mask;
    std::uint64_t total;
    std::size_t column;
  };

  /// Banks whose words take turns in memory share a copy, and so its cache lines.
  struct Copy {
    const char* original;
    std::size_t length;
    std::vector<char> bytes;

    std::size_t offset_of(const char* words) const {
      return reinterpret_cast<std::uintptr_t>(words) - reinterpret_cast<std::uintptr_t>(original);
    }
  };

  template <int Bytes>
  static std::uint64_t count_in(std::vector<Bank>& banks);
  std::uint64_t count_all();

  simd::Unit unit_;
  std::array<std::vector<Bank>, 17> banks_;  // by the bytes of a word
  bool has_odd_words_ = false;               // of neither 8 nor 16 bytes
  std::vector<Copy> copies_;
};

}  // namespace fftsim
