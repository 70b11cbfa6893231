#include "sim/measure/diagnosis/order_matcher.h"

#include <algorithm>
#include <limits>

namespace fftsim {

struct OrderMatcher::Match {
  std::uint32_t place = 0;
  std::uint32_t bin = 0;
  double distance = std::numeric_limits<double>::infinity();  // squared, like the next
  double runner_up = std::numeric_limits<double>::infinity();

  bool is_clear(double noise) const { return runner_up > 9 * std::max(distance, noise); }
};

OrderMatcher::OrderMatcher(const Signal& exact, std::size_t size) : exact_(exact), size_(size) {
  double strongest = 0;
  for (std::size_t start = 0; start < exact.size(); start += size) {
    const double power = power_of({&exact[start], &exact[start] + size});
    if (power > strongest) key_frame_ = start / size;
    strongest = std::max(strongest, power);
  }
  for (std::uint32_t bin = 0; bin < size; ++bin)
    sorted_.emplace_back(exact[key_frame_ * size + bin].real(), bin);
  std::sort(sorted_.begin(), sorted_.end());
}

/// Walks outwards along the sorted component.
OrderMatcher::Match OrderMatcher::nearest(const Output& output, std::uint32_t place) const {
  constexpr std::ptrdiff_t kMostSteps = 2048;
  Signal values;
  for (std::size_t start = 0; start < exact_.size(); start += size_)
    values.push_back(output(start + place));
  const double own = values[key_frame_].real();
  const std::ptrdiff_t middle =
      std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(own, 0U)) - sorted_.begin();
  Match match{place};
  for (std::ptrdiff_t step = 0, open = 1; open > 0 && step < kMostSteps; ++step) {
    open = 0;
    for (const std::ptrdiff_t at : {middle + step, middle - step - 1}) {
      if (at < 0 || at >= static_cast<std::ptrdiff_t>(size_)) continue;
      const double apart = sorted_[at].first - own;
      if (apart * apart >= std::min(match.runner_up, 100 * match.distance)) continue;
      consider(sorted_[at].second, values, match);
      ++open;
    }
  }
  return match;
}

void OrderMatcher::consider(std::uint32_t bin, const Signal& values, Match& match) const {
  double distance = 0;
  for (std::size_t frame = 0; frame < values.size() && distance < match.runner_up; ++frame)
    distance += std::norm(exact_[frame * size_ + bin] - values[frame]);
  match.runner_up = std::min(match.runner_up, std::max(distance, match.distance));
  if (distance >= match.distance) return;
  match.distance = distance;
  match.bin = bin;
}

std::optional<BinOrder> OrderMatcher::match(const Output& output) const {
  constexpr std::size_t kTrial = 64;
  std::size_t clear = 0;
  for (std::size_t i = 0; i < kTrial; ++i) {
    // These places are spread evenly from the start on.
    clear += nearest(output, i * 27 % kTrial * size_ / kTrial).is_clear(0) ? 1 : 0;
    if (4 * clear + 8 < i) return std::nullopt;
  }

  std::vector<Match> matches;
  for (std::uint32_t place = 0; place < size_; ++place) matches.push_back(nearest(output, place));
  std::sort(matches.begin(), matches.end(),
            [](const Match& a, const Match& b) { return a.distance < b.distance; });
  const double noise = matches[size_ / 2].distance;
  BinOrder order{"other", 0, std::vector<std::uint32_t>(size_), std::vector<bool>(size_, true)};
  std::vector<bool> taken(size_);
  std::vector<std::uint32_t> homeless;
  for (const Match& match : matches) {
    if (taken[match.bin]) {
      homeless.push_back(match.place);
      continue;
    }
    taken[match.bin] = true;
    order.bins[match.place] = match.bin;
    order.unsure[match.place] = !match.is_clear(noise);
  }
  if (2 * std::count(order.unsure.begin(), order.unsure.end(), true) > static_cast<long>(size_))
    return std::nullopt;

  std::vector<std::uint32_t> free;
  for (std::uint32_t bin = 0; bin < size_; ++bin) {
    if (!taken[bin]) free.push_back(bin);
  }
  for (const std::uint32_t place : homeless) {
    const auto closest = std::min_element(free.begin(), free.end(), [&](auto a, auto b) {
      return std::norm(exact_[a] - output(place)) < std::norm(exact_[b] - output(place));
    });
    order.bins[place] = *closest;
    free.erase(closest);
  }
  return order;
}

}  // namespace fftsim
