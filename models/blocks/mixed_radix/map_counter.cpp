#include "models/blocks/mixed_radix/map_counter.h"

#include <algorithm>
#include <vector>

namespace fftsim::mixed_radix {
namespace {

struct Digit {
  int prime;
  int weight;  ///< that it has in the bin's remainder, which reads a dimension's digits backwards
};

/// All that the sizes need, the lowest first.
std::vector<Digit> digits_of(const Config& config) {
  std::vector<Digit> digits;
  for (const int prime : kPrimes) {
    int most = 1;
    for (const int size : config.built_sizes()) most = std::max(most, points_in(size, prime));
    for (int weight = 1; weight < most; weight *= prime) digits.push_back({prime, weight});
  }
  std::reverse(digits.begin(), digits.end());
  return digits;
}

/// What a number gains when its coordinate in that dimension grows by 1, modulo its points.
int unit_of(Map map, int size, int prime) {
  const int points = points_in(size, prime);
  int unit = size / points;
  while (map == Map::kBins && unit % points != 1 % points) unit += size / points;
  return unit;
}

}  // namespace

MapCounter::MapCounter(const Config& config, Map map)
    : rows_(config.built_sizes(), [&](int size) { return row_of(config, map, size); }),
      size_bits_(config.size_bits()) {
  for (const Digit& digit : digits_of(config)) digits_width_ += ceil_log2(digit.prime);
}

// Each later dimension wraps, which is to grow by 1. In its own dimension the place grows by 1.
// Read backwards, it gains the digit's weight w, and loses all but the p w below the later digits.
MapCounter::Row MapCounter::row_of(const Config& config, Map map, int size) {
  Row row;
  row.size = size;
  int start = 0;
  for (const auto [prime, weight] : digits_of(config)) {
    const int end = start + ceil_log2(prime);
    if (weight < points_in(size, prime)) {
      row.last_digits |= static_cast<std::uint64_t>(prime - 1) << start;
      int step = unit_of(map, size, prime) * (map == Map::kBins ? weight * (prime + 1) : 1);
      for (const int later : kPrimes) step += later > prime ? unit_of(map, size, later) : 0;
      std::fill(&row.steps[start], &row.steps[end], step % size);
      std::fill(&row.starts[start], &row.starts[end], start);
    }
    start = end;
  }
  return row;
}

}  // namespace fftsim::mixed_radix
