#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/simd.h"

namespace fftsim {

/// Counts the bits of registers that differ from when it last looked.
///
/// Registers lie thinly in memory: a flag has a byte, and a word of 20 bits may have eight. So a
/// watch loads aligned pieces of memory, shuffles the bytes that matter of several into one vector,
/// and compares that with a copy. An aligned load cannot fault, but it may take in a neighbour's
/// bytes, which are then dropped.
class RegisterWatch {
 public:
  /// A byte of memory, and the bits of it that belong to registers.
  struct Byte {
    const std::uint8_t* address;
    std::uint8_t mask;
  };
  /// What is counted as one, by rising address.
  using Column = std::vector<Byte>;

  /// A look must wait for the stores of the edge before it. Counting several at a time keeps the
  /// next edge from waiting in turn.
  static constexpr std::size_t kMostLooks = 8;
  using Sums = std::array<std::uint64_t, kMostLooks>;

  static Column column_of(const std::vector<Register>& registers);
  /// The fastest that `unit` can run.
  static std::unique_ptr<RegisterWatch> make(const std::vector<Column>& columns, simd::Unit unit);

  virtual ~RegisterWatch() = default;

  /// Takes the registers as they are, and sets the totals to zero.
  virtual void start() = 0;
  /// Notes the registers as they are. The looks since the last count are numbered from 0.
  virtual void look(std::size_t number) = 0;
  /// Adds what so many looks have found to the totals, and that of each to its place in `sums`.
  virtual void count(std::size_t looks, Sums& sums) = 0;
  virtual void add_totals(std::vector<std::uint64_t>& totals) const = 0;
};

}  // namespace fftsim
