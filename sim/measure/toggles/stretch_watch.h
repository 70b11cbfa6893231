#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "sim/measure/toggles/register_watch.h"

namespace fftsim {

/// The watch for any processor. It takes memory in stretches of 16 bytes, and compares two at a
/// time. If it `shuffles`, which takes AVX2, each of those two is a bundle of up to four.
class StretchWatch : public RegisterWatch {
 public:
  StretchWatch(const std::vector<Column>& columns, bool shuffles);

  void start() override;
  void look(std::size_t number) override;
  void count(std::size_t looks, Sums& sums) override;
  void add_totals(std::vector<std::uint64_t>& totals) const override;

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

  std::uint64_t count_plain();
  std::uint64_t count_avx2();

  bool shuffles_;
  Sums sums_ = {};
  std::tuple<std::vector<Pair<1>>, std::vector<Pair<2>>, std::vector<Pair<3>>, std::vector<Pair<4>>>
      pairs_;
};

}  // namespace fftsim
