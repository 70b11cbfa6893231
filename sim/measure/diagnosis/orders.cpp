#include "sim/measure/diagnosis/orders.h"

#include <fmt/format.h>

#include <algorithm>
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

Signal BinOrder::undone_in(const Signal& ordered) const {
  Signal natural(ordered.size() - ordered.size() % bins.size());
  for (std::size_t start = 0; start < natural.size(); start += bins.size()) {
    for (std::size_t place = 0; place < bins.size(); ++place)
      natural[start + bins[place]] = ordered[start + place];
  }
  return natural;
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

}  // namespace fftsim
