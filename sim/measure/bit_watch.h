#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/simd.h"

namespace fftsim {

/// Counts the bits of a model's state that differ from when it last looked, in columns. It compares
/// registers with a copy 32 bytes at a time, and of a memory only the word at its write port.
class BitWatch {
 public:
  explicit BitWatch(simd::Unit unit) : unit_(unit) {}

  /// Each adds a column.
  void add(const std::vector<Register>& registers);
  void add(const std::vector<Memory>& memories);

  /// Takes the state as it is, and sets the totals to zero.
  void start();
  /// Adds to the totals, and returns the sum over all columns.
  std::uint64_t count();
  /// Adds those of the columns to `totals`.
  void add_totals(std::vector<std::uint64_t>& totals) const;

 private:
  using Quad = std::array<std::uint64_t, 4>;

  /// Two aligned stretches of 16 bytes. Such a load cannot fault, but it may take in a neighbour's
  /// bytes, which the mask then drops.
  struct Stretches {
    alignas(32) Quad before;
    Quad mask;
  };

  struct RegisterColumn {
    alignas(32) Quad total;  // in four parts
    std::size_t stretches;   // its share of `stretches_`, in turn
    std::size_t column;
  };

  /// Memories of one column whose words have one format, and lie side by side or far apart.
  struct Banks {
    struct Bank {
      const char* first;
      const std::uint32_t* written;
    };

    std::vector<Bank> banks;
    std::size_t stride;
    std::size_t depth;
    int bytes;  // of a word
    std::array<std::uint64_t, 2> mask;
    std::size_t column;
    std::vector<std::uint64_t> before = {};  // a word of each bank in turn
    std::uint64_t total = 0;

    template <int Bytes>
    std::uint64_t count();
  };

  std::uint64_t count_memories();
  std::uint64_t count_plain();
  std::uint64_t count_avx2();
  std::uint64_t count_avx512();

  simd::Unit unit_;
  std::size_t columns_ = 0;
  std::vector<RegisterColumn> register_columns_;
  std::vector<Stretches> stretches_;
  std::vector<std::array<const char*, 2>> addresses_;  // of each of those
  std::vector<Banks> memories_;
};

}  // namespace fftsim
