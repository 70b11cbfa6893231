#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "sim/measure/diagnosis/orders.h"

namespace fftsim {

/// Finds an order that has no name, by which bin of the exact frames each place is nearest to.
class OrderMatcher {
 public:
  /// Gives a value of the output, at the scale of the exact ones and by the same count.
  using Output = std::function<std::complex<double>(std::size_t)>;

  /// `exact` must outlive it.
  OrderMatcher(const Signal& exact, std::size_t size);

  /// Nothing unless at least half of the places are clear.
  std::optional<BinOrder> match(const Output& output) const;

 private:
  struct Match;

  Match nearest(const Output& output, std::uint32_t place) const;
  void consider(std::uint32_t bin, const Signal& values, Match& match) const;

  const Signal& exact_;
  std::size_t size_;
  std::size_t key_frame_ = 0;                             // the strongest
  std::vector<std::pair<double, std::uint32_t>> sorted_;  // each bin, by its re in that frame
};

}  // namespace fftsim
