#include "sim/cores/parallel/twiddle_toggles.h"

#include "models/fixed/coefficient.h"

namespace fftsim::parallel {

TwiddleToggles::TwiddleToggles(const Config& config) : groups_(config.groups()) {
  const int bits = config.fixed.twiddle_bits;
  const auto stored = [&](std::int32_t value) -> std::uint64_t {
    return (config.mirrored ? sign_magnitude(value, bits) : value) & low_mask(bits);
  };
  std::vector<std::vector<std::uint64_t>> rows(groups_);
  for (int t = 0; t < groups_; ++t) {
    const std::int64_t step = config.mirrored && t > groups_ / 2 ? t - groups_ : t;
    for (int lane = 0; lane < config.lanes; ++lane) {
      const auto word = twiddle((config.inverse ? -lane : lane) * step, config.size, bits);
      rows[t].push_back(stored(word.im) << bits | stored(word.re));
    }
  }
  for (const auto& from : rows) {
    for (const auto& to : rows) {
      int distance = 0;
      for (int lane = 0; lane < config.lanes; ++lane)
        distance += __builtin_popcountll(from[lane] ^ to[lane]);
      distances_.push_back(distance);
    }
  }
}

RankedOrder TwiddleToggles::rank(const OutputOrder& order) const {
  int open = 0;
  for (std::size_t step = 1; step < order.size(); ++step)
    open += between(order[step - 1], order[step]);
  return {order, open + between(order.back(), order.front()), open};
}

}  // namespace fftsim::parallel
