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
  std::uint64_t count() {
    std::uint64_t all = 0;
    for (Kind& kind : kinds_) all += kind.count(kind.rams);
    return all;
  }
  void add_totals(std::vector<std::uint64_t>& totals) const;

 private:
  /// Banks that are alike, and whose words take turns in memory.
  struct Ram {
    const char* words;
    char* copy;
    const std::uint32_t* written;
    std::size_t banks;
    std::size_t written_step;  // 0 if they share their write address
    std::size_t stride;
    std::array<std::uint64_t, 2> mask;
    std::uint64_t total;
    std::size_t column;
  };

  /// Those whose words have as many bytes.
  struct Kind {
    std::uint64_t (*count)(std::vector<Ram>&);
    std::vector<Ram> rams;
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

  char* copy_of(const Memory& memory);
  void add(const Ram& bank, int bytes, simd::Unit unit);

  std::vector<Kind> kinds_;
  std::vector<Copy> copies_;
};

}  // namespace fftsim
