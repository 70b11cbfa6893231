#include "sim/compare/orders.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numeric>

namespace fftsim {
namespace {

/// The lowest digit of a place has the first radix, and is the highest of its bin.
std::vector<std::uint32_t> reversed_digits(std::size_t size, const std::vector<int>& radices) {
  std::vector<std::uint32_t> bins(size);
  for (std::size_t place = 0; place < size; ++place) {
    std::size_t rest = place;
    for (const int radix : radices) {
      bins[place] = bins[place] * radix + rest % radix;
      rest /= radix;
    }
  }
  return bins;
}

struct Match {
  std::uint32_t place = 0;
  std::uint32_t bin = 0;
  double distance = std::numeric_limits<double>::infinity();  // squared, like the next
  double runner_up = std::numeric_limits<double>::infinity();

  bool is_clear(double noise) const { return runner_up > 9 * std::max(distance, noise); }
};

/// Finds the nearest bins by walking outwards along one sorted component.
class Matcher {
 public:
  Matcher(const Signal& exact, const Signal& output, std::size_t size)
      : exact_(exact), output_(output), size_(size), sorted_(size) {
    double strongest = 0;
    for (std::size_t start = 0; start < exact.size(); start += size) {
      const double power = power_of({&exact[start], &exact[start] + size});
      if (power > strongest) key_frame_ = start;
      strongest = std::max(strongest, power);
    }
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::sort(sorted_.begin(), sorted_.end(), [&](auto a, auto b) { return key(a) < key(b); });
  }

  Match nearest(std::uint32_t place) const {
    constexpr std::ptrdiff_t kMostSteps = 2048;
    const double own = output_[key_frame_ + place].real();
    const auto middle = std::partition_point(sorted_.begin(), sorted_.end(),
                                             [&](std::uint32_t bin) { return key(bin) < own; });
    Match match{place};
    for (std::ptrdiff_t step = 0, open = 1; open > 0 && step < kMostSteps; ++step) {
      open = 0;
      for (const std::ptrdiff_t at :
           {middle - sorted_.begin() + step, middle - sorted_.begin() - step - 1}) {
        if (at < 0 || at >= static_cast<std::ptrdiff_t>(size_)) continue;
        const double apart = key(sorted_[at]) - own;
        if (apart * apart >= std::min(match.runner_up, 100 * match.distance)) continue;
        consider(sorted_[at], match);
        ++open;
      }
    }
    return match;
  }

 private:
  double key(std::uint32_t bin) const { return exact_[key_frame_ + bin].real(); }

  void consider(std::uint32_t bin, Match& match) const {
    double distance = 0;
    for (std::size_t start = 0; start < exact_.size() && distance < match.runner_up; start += size_)
      distance += std::norm(exact_[start + bin] - output_[start + match.place]);
    match.runner_up = std::min(match.runner_up, std::max(distance, match.distance));
    if (distance >= match.distance) return;
    match.distance = distance;
    match.bin = bin;
  }

  const Signal& exact_;
  const Signal& output_;
  std::size_t size_;
  std::size_t key_frame_ = 0;  // where the strongest starts
  std::vector<std::uint32_t> sorted_;
};

}  // namespace

std::string BinOrder::text() const {
  return radix > 2 ? fmt::format("{} (radix {})", name, radix) : name;
}

Signal BinOrder::applied_to(const Signal& natural) const {
  Signal ordered;
  ordered.reserve(natural.size());
  for (std::size_t start = 0; start < natural.size(); start += bins.size()) {
    for (const std::uint32_t bin : bins) ordered.push_back(natural[start + bin]);
  }
  return ordered;
}

std::vector<BinOrder> named_orders(std::size_t size, bool with_synonyms) {
  std::vector<BinOrder> orders;
  const auto add = [&](const char* name, int radix, const std::vector<std::uint32_t>& bins) {
    const auto is_same = [&](const BinOrder& other) { return other.bins == bins; };
    if (with_synonyms || std::none_of(orders.begin(), orders.end(), is_same))
      orders.push_back({name, radix, bins});
  };
  std::vector<std::uint32_t> bins(size);
  std::iota(bins.begin(), bins.end(), 0);
  add("natural", 0, bins);
  for (const int radix : {2, 4, 8, 16, 3, 5}) {
    std::vector<int> radices;
    std::size_t rest = size;
    for (; rest % radix == 0; rest /= radix) radices.push_back(radix);
    if (radix % rest != 0) continue;
    // A shorter digit may be at either end.
    const char* const name = radix == 2 ? "bit-reversed" : "digit-reversed";
    radices.push_back(static_cast<int>(rest));
    add(name, radix, reversed_digits(size, radices));
    add(name, radix, reversed_digits(size, {radices.rbegin(), radices.rend()}));
  }
  std::rotate(bins.rbegin(), bins.rbegin() + static_cast<std::ptrdiff_t>(size / 2), bins.rend());
  add("centred", 0, bins);
  return orders;
}

std::optional<BinOrder> match_order(const Signal& exact, const Signal& output, std::size_t size) {
  constexpr std::size_t kTrial = 64;
  const Matcher matcher(exact, output, size);
  std::size_t clear = 0;
  for (std::size_t i = 0; i < kTrial; ++i) {
    // These places are spread evenly from the start on.
    clear += matcher.nearest(i * 27 % kTrial * size / kTrial).is_clear(0) ? 1 : 0;
    if (4 * clear + 8 < i) return std::nullopt;
  }

  std::vector<Match> matches;
  for (std::uint32_t place = 0; place < size; ++place) matches.push_back(matcher.nearest(place));
  std::sort(matches.begin(), matches.end(),
            [](const Match& a, const Match& b) { return a.distance < b.distance; });
  const double noise = matches[size / 2].distance;
  BinOrder order{"other", 0, std::vector<std::uint32_t>(size), std::vector<bool>(size, true)};
  std::vector<bool> taken(size);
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
  if (2 * std::count(order.unsure.begin(), order.unsure.end(), true) > static_cast<long>(size))
    return std::nullopt;

  std::vector<std::uint32_t> free;
  for (std::uint32_t bin = 0; bin < size; ++bin) {
    if (!taken[bin]) free.push_back(bin);
  }
  for (const std::uint32_t place : homeless) {
    const auto nearest = std::min_element(free.begin(), free.end(), [&](auto a, auto b) {
      return std::norm(exact[a] - output[place]) < std::norm(exact[b] - output[place]);
    });
    order.bins[place] = *nearest;
    free.erase(nearest);
  }
  return order;
}

}  // namespace fftsim
