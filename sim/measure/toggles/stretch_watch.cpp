#include "sim/measure/toggles/stretch_watch.h"

#include <algorithm>
#include <map>

namespace fftsim {
namespace {

constexpr std::uint8_t kNoByte = 0x80;  // as a byte shuffle has it

}  // namespace

/// Stretches of one column, which together have at most 16 bytes that matter.
struct StretchWatch::Bundle {
  using Mask = std::array<std::uint8_t, kStretch>;

  std::size_t column = 0;
  std::vector<std::pair<const std::uint8_t*, Mask>> stretches = {};
  std::size_t bytes = 0;
};

StretchWatch::StretchWatch(const std::vector<Column>& columns, bool shuffles)
    : shuffles_(shuffles) {
  const std::size_t most_stretches = shuffles ? std::tuple_size_v<decltype(pairs_)> : 1;
  std::vector<Bundle> bundles;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    std::map<const std::uint8_t*, Bundle::Mask> masks;
    for (const Byte& byte : columns[column]) {
      const std::size_t offset = reinterpret_cast<std::uintptr_t>(byte.address) % kStretch;
      masks[byte.address - offset][offset] = byte.mask;
    }

    const std::size_t first = bundles.size();
    for (const auto& [address, mask] : masks) {
      const std::size_t bytes = kStretch - std::count(mask.begin(), mask.end(), 0);
      // A look at the last few keeps the time linear.
      auto bundle = bundles.end() -
                    static_cast<std::ptrdiff_t>(std::min<std::size_t>(bundles.size() - first, 16));
      bundle = std::find_if(bundle, bundles.end(), [&](const Bundle& each) {
        return each.bytes + bytes <= kStretch && each.stretches.size() < most_stretches;
      });
      if (bundle == bundles.end()) bundle = bundles.insert(bundle, {column});
      bundle->stretches.emplace_back(address, mask);
      bundle->bytes += bytes;
    }
  }
  std::apply([&](auto&... pairs) { (pair_up(bundles, pairs), ...); }, pairs_);
}

template <std::size_t Stretches>
void StretchWatch::pair_up(const std::vector<Bundle>& bundles,
                           std::vector<Pair<Stretches>>& pairs) {
  std::size_t side = 1;
  for (const Bundle& bundle : bundles) {
    if (bundle.stretches.size() != Stretches) continue;
    side = 1 - side;
    Pair<Stretches>& pair = side == 0 ? pairs.emplace_back() : pairs.back();
    pair.columns[side] = bundle.column;
    std::size_t place = side * kStretch;
    for (std::size_t i = 0; i < Stretches; ++i) {
      const auto& [address, mask] = bundle.stretches[i];
      pair.stretches[i][side] = pair.stretches[i][1] = address;
      std::fill_n(&pair.picks[i][side * kStretch], kStretch, kNoByte);
      // A single stretch stays as it is.
      for (std::size_t byte = 0; byte < kStretch; ++byte) {
        if (Stretches > 1 && mask[byte] == 0) continue;
        pair.picks[i][place] = byte;
        pair.mask[place++] = mask[byte];
      }
    }
  }
}

template <class Visit>
void StretchWatch::for_each_pair(const Visit& visit) {
  const auto visit_all = [&](auto& pairs) {
#pragma GCC unroll 2
    for (auto& pair : pairs) visit(pair);
  };
  std::apply([&](auto&... pairs) { (visit_all(pairs), ...); }, pairs_);
}

void StretchWatch::start() {
  look(0);
  for_each_pair([](auto& pair) { pair.total = {}; });
}

void StretchWatch::look(std::size_t number) {
  sums_[number] = shuffles_ ? count_avx2() : count_plain();
}

void StretchWatch::count(std::size_t looks, Sums& sums) {
  for (std::size_t number = 0; number < looks; ++number) sums[number] += sums_[number];
}

void StretchWatch::add_totals(std::vector<std::uint64_t>& totals) const {
  const auto add = [&](const auto& pairs) {
    for (const auto& pair : pairs) {
      for (std::size_t part = 0; part < pair.total.size(); ++part)
        totals[pair.columns[part / 2]] += pair.total[part];
    }
  };
  std::apply([&](const auto&... pairs) { (add(pairs), ...); }, pairs_);
}

[[gnu::no_sanitize_address]] std::uint64_t StretchWatch::count_plain() {
  using Word [[gnu::may_alias]] = std::uint64_t;
  std::uint64_t all = 0;
  for (Pair<1>& pair : std::get<0>(pairs_)) {
    auto* const before = reinterpret_cast<Word*>(pair.before.data());
    const auto* const mask = reinterpret_cast<const Word*>(pair.mask.data());
    for (std::size_t part = 0; part < pair.total.size(); ++part) {
      const std::uint64_t now =
          reinterpret_cast<const Word*>(pair.stretches[0][part / 2])[part % 2];
      const int count = __builtin_popcountll((now ^ before[part]) & mask[part]);
      before[part] = now;
      pair.total[part] += count;
      all += count;
    }
  }
  return all;
}

#if defined(__x86_64__)

namespace {

template <class Array>
auto& as_vector(Array& array) {
  return *reinterpret_cast<__m256i*>(array.data());
}

/// Leaves the toggled bits of a pair in `toggled`.
template <class Pair>
FFTSIM_SIMD_TARGET [[gnu::no_sanitize_address]] inline void look_at(Pair& pair, __m256i& toggled) {
  __m256i now = _mm256_setzero_si256();
#pragma GCC unroll 4
  for (std::size_t i = 0; i < pair.stretches.size(); ++i) {
    const __m128i low = *reinterpret_cast<const __m128i*>(pair.stretches[i][0]);
    const __m128i high = *reinterpret_cast<const __m128i*>(pair.stretches[i][1]);
    const __m256i both = _mm256_inserti128_si256(_mm256_castsi128_si256(low), high, 1);
    now |= pair.stretches.size() == 1 ? both : _mm256_shuffle_epi8(both, as_vector(pair.picks[i]));
  }
  toggled = (now ^ as_vector(pair.before)) & as_vector(pair.mask);
  as_vector(pair.before) = now;
}

// AVX2 has no population count, so each half of a byte looks its own up. One table adds it to 4 and
// the other takes it from 4, so that a sum of differences adds up both.
FFTSIM_SIMD_TARGET inline void count_ones_by_table(__m256i& bits) {
  const __m256i ones_in = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                           0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
  const __m256i four = _mm256_set1_epi8(4);
  const __m256i half = _mm256_set1_epi8(15);
  bits = _mm256_sad_epu8(
      _mm256_shuffle_epi8(_mm256_add_epi8(four, ones_in), bits & half),
      _mm256_shuffle_epi8(_mm256_sub_epi8(four, ones_in), _mm256_srli_epi16(bits, 4) & half));
}

}  // namespace

FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES std::uint64_t StretchWatch::count_avx2() {
  __m256i all = {};
  for_each_pair([&](auto& pair) {
    __m256i bits;
    look_at(pair, bits);
    count_ones_by_table(bits);
    as_vector(pair.total) += bits;
    all += bits;
  });
  return all[0] + all[1] + all[2] + all[3];
}

#else

std::uint64_t StretchWatch::count_avx2() { return count_plain(); }

#endif

}  // namespace fftsim
