#include "sim/cores/parallel/order_heuristic.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "sim/base/random.h"

namespace fftsim::parallel {
namespace {

/// A pair of groups, or one that stands alone, in the direction of the tour.
struct Town {
  int entry;
  int exit;
};

/// Where an open order starts and ends.
constexpr int kNowhere = -1;

/// A round trip from a town that stays in place: group 0, or for the open measure kNowhere.
class Tour {
 public:
  /// Goes to the nearest group that is left.
  Tour(const TwiddleToggles& toggles, Measure measure) : toggles_(&toggles) {
    if (measure == Measure::kOpen) towns_.push_back({kNowhere, kNowhere});
    towns_.push_back({0, 0});
    const int groups = toggles.groups();
    OutputOrder left = natural_order(groups);
    left.erase(left.begin());
    while (!left.empty()) {
      const int here = towns_.back().exit;
      const int next = *std::min_element(
          left.begin(), left.end(), [&](int a, int b) { return cost(here, a) < cost(here, b); });
      towns_.push_back({next, groups - next});
      left.erase(std::remove_if(left.begin(), left.end(),
                                [&](int group) { return group == next || group == groups - next; }),
                 left.end());
    }
  }

  void improve() {
    while (reverse_stretches() || move_stretches()) {
    }
  }

  /// Exchanges two neighbouring stretches, which neither kind of improvement undoes in one step.
  void shake(Random& random) {
    std::array<std::uint64_t, 3> cuts{};
    for (std::uint64_t& cut : cuts) cut = 1 + random.below(towns_.size());
    std::sort(cuts.begin(), cuts.end());
    std::rotate(towns_.data() + cuts[0], towns_.data() + cuts[1], towns_.data() + cuts[2]);
  }

  /// Of the two directions, the lexicographically lesser.
  OutputOrder order() const {
    OutputOrder forward;
    for (const Town& town : towns_) {
      if (town.entry == kNowhere) continue;
      forward.push_back(town.entry);
      if (town.exit != town.entry) forward.push_back(town.exit);
    }
    OutputOrder backward = forward;
    std::reverse(backward.begin() + (home() == kNowhere ? 0 : 1), backward.end());
    return std::min(forward, backward);
  }

 private:
  static constexpr int kLongestMove = 3;

  int size() const { return static_cast<int>(towns_.size()); }
  int home() const { return towns_.front().entry; }
  int cost(int a, int b) const { return std::min(a, b) == kNowhere ? 0 : toggles_->between(a, b); }
  int before(int place) const { return towns_[place - 1].exit; }
  int after(int place) const { return place + 1 < size() ? towns_[place + 1].entry : home(); }

  void reverse(int first, int last) {
    std::reverse(towns_.begin() + first, towns_.begin() + last + 1);
    for (int place = first; place <= last; ++place)
      std::swap(towns_[place].entry, towns_[place].exit);
  }

  bool reverse_stretches() {
    bool improved = false;
    for (int first = 1; first < size(); ++first) {
      for (int last = first; last < size(); ++last) {
        const int entry = towns_[first].entry;
        const int exit = towns_[last].exit;
        if (cost(before(first), exit) + cost(entry, after(last)) <
            cost(before(first), entry) + cost(exit, after(last))) {
          reverse(first, last);
          improved = true;
        }
      }
    }
    return improved;
  }

  bool move_stretches() {
    bool improved = false;
    for (int first = 1; first < size(); ++first) {
      for (int last = first; last < std::min(size(), first + kLongestMove); ++last) {
        improved = move_stretch(first, last) || improved;
      }
    }
    return improved;
  }

  /// Puts the towns from `first` to `last`, either way round, in the first place that is better.
  bool move_stretch(int first, int last) {
    const int entry = towns_[first].entry;
    const int exit = towns_[last].exit;
    const int saved =
        cost(before(first), entry) + cost(exit, after(last)) - cost(before(first), after(last));
    for (int place = 0; place < size(); ++place) {
      if (place >= first - 1 && place <= last) continue;
      const int from = towns_[place].exit;
      const int to = after(place);
      const int straight = cost(entry, from) + cost(exit, to);
      const int reversed = cost(exit, from) + cost(entry, to);
      if (std::min(straight, reversed) - cost(from, to) >= saved) continue;
      if (reversed < straight) reverse(first, last);
      Town* towns = towns_.data();
      if (place < first) {
        std::rotate(towns + place + 1, towns + first, towns + last + 1);
      } else {
        std::rotate(towns + first, towns + last + 1, towns + place + 1);
      }
      return true;
    }
    return false;
  }

  const TwiddleToggles* toggles_;
  std::vector<Town> towns_;
};

}  // namespace

std::set<OutputOrder> locally_best_orders(const TwiddleToggles& toggles, Measure measure) {
  // An improvement takes time as the square of the groups, so this evens the work out.
  const int groups = toggles.groups();
  const int rounds = std::min(4096, (1 << 25) / groups / groups);

  Random random(1, Random::kOrderSearch);
  Tour best(toggles, measure);
  best.improve();
  std::set<OutputOrder> found = {best.order()};
  int least = toggles.rank(best.order()).by(measure);
  for (int round = 0; round < rounds; ++round) {
    Tour tour = best;
    tour.shake(random);
    tour.improve();
    const int cost = toggles.rank(*found.insert(tour.order()).first).by(measure);
    if (cost <= least) {
      least = cost;
      best = tour;
    }
  }
  return found;
}

}  // namespace fftsim::parallel
