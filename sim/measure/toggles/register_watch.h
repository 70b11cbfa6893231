#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/simd.h"

namespace fftsim {

/// Counts the bits of registers that differ from when it last looked.
///
/// Registers lie thinly in memory: a flag has a byte, and a word of 20 bits may have eight. So it
/// takes memory in aligned stretches of 16 bytes, shuffles the bytes that matter of up to four of
/// them into one, and compares two of those at a time with a copy. An aligned load cannot fault,
/// but it may take in a neighbour's bytes, which are then dropped.
class RegisterWatch {
 public:
  /// Column i counts `columns[i]`.
  RegisterWatch(const std::vector<const std::vector<Register>*>& columns, simd::Unit unit);

  /// Takes the registers as they are, and sets the totals to zero.
  void start();
  /// Adds to the totals, and returns the sum over all columns.
  std::uint64_t count();
  void add_totals(std::vector<std::uint64_t>& totals) const;

 private:
  static constexpr std::size_t kStretch = 16;
  using Bytes = std::array<std::uint8_t, 2 * kStretch>;
  struct Bundle;

  /// Two bundles of as many stretches, side by side.
  template <std::size_t Stretches>
  struct Pair {
    alignas(32) Bytes before;
    Bytes mask;
    std::array<std::uint64_t, 4> total;  // two parts for each bundle
    std::array<Bytes, Stretches> picks;  // for each byte, the one of this stretch; or none
    std::array<std::array<const std::uint8_t*, 2>, Stretches> stretches;
    std::array<std::size_t, 2> columns;
  };

  template <std::size_t Stretches>
  static void pair_up(const std::vector<Bundle>& bundles, std::vector<Pair<Stretches>>& pairs);
  template <class Visit>
  void for_each_pair(const Visit& visit);
  template <class CountOnes>
  std::uint64_t count_in_vectors(const CountOnes& count_ones);

  std::uint64_t count_plain();
  std::uint64_t count_avx2();
  std::uint64_t count_avx512();

  simd::Unit unit_;
  std::tuple<std::vector<Pair<1>>, std::vector<Pair<2>>, std::vector<Pair<3>>, std::vector<Pair<4>>>
      pairs_;
};

}  // namespace fftsim
