#include "sim/measure/toggles/line_watch.h"

#include <algorithm>

#if defined(__x86_64__)

// No processor has VBMI without BW.
#define FFTSIM_AVX512_TARGET [[gnu::target("avx512f,avx512bw,avx512vbmi,avx512vpopcntdq")]]

namespace fftsim {
namespace {

template <class Stored>
__m512i& as_bits(Stored& stored) {
  return *reinterpret_cast<__m512i*>(&stored);
}

/// Byte i is the one at place i of `picks`, in the four lines.
template <class Lines>
FFTSIM_AVX512_TARGET [[gnu::no_sanitize_address]] inline __m512i pick(const Lines& lines,
                                                                      __m512i picks) {
  const auto* const line = reinterpret_cast<const __m512i* const*>(lines.data());
  return _mm512_mask_blend_epi8(_mm512_movepi8_mask(picks),
                                _mm512_permutex2var_epi8(*line[0], picks, *line[1]),
                                _mm512_permutex2var_epi8(*line[2], picks, *line[3]));
}

FFTSIM_AVX512_TARGET inline std::uint64_t sum_of(__m512i parts) {
  parts += __builtin_shufflevector(parts, parts, 4, 5, 6, 7, 0, 1, 2, 3);
  parts += __builtin_shufflevector(parts, parts, 2, 3, 0, 1, 6, 7, 4, 5);
  return parts[0] + parts[1];
}

template <class Bundle>
FFTSIM_AVX512_TARGET void look_in_lines(std::vector<Bundle>& bundles, std::size_t number) {
  for (Bundle& bundle : bundles)
    as_bits(bundle.looks[number]) = pick(bundle.lines, as_bits(bundle.picks));
}

template <class Bundle>
FFTSIM_AVX512_TARGET void count_in_lines(std::vector<Bundle>& bundles, std::size_t looks,
                                         RegisterWatch::Sums& sums) {
  constexpr std::size_t kMost = RegisterWatch::kMostLooks;
  __m512i all[kMost] = {};  // NOLINT(modernize-avoid-c-arrays)
  for (Bundle& bundle : bundles) {
    const __m512i mask = as_bits(bundle.mask);
    __m512i before = as_bits(bundle.before);
    __m512i totals = as_bits(bundle.totals);
#pragma GCC unroll 8
    for (std::size_t number = 0; number < kMost; ++number) {
      if (number == looks) break;
      const __m512i now = as_bits(bundle.looks[number]);
      const __m512i counts = _mm512_popcnt_epi64((now ^ before) & mask);
      totals += counts;
      all[number] += counts;
      before = now;
    }
    as_bits(bundle.before) = before;
    as_bits(bundle.totals) = totals;
  }
#pragma GCC unroll 8
  for (std::size_t number = 0; number < kMost; ++number) sums[number] += sum_of(all[number]);
}

}  // namespace

LineWatch::LineWatch(const std::vector<Column>& columns) {
  std::size_t place = kLine;  // in the last bundle
  std::size_t lines = 0;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    place += -place % kPart;
    for (const auto& [address, mask] : columns[column]) {
      const std::size_t offset = reinterpret_cast<std::uintptr_t>(address) % kLine;
      const auto* const line = reinterpret_cast<const Line*>(address - offset);
      const bool is_new = lines == 0 || bundles_.back().lines[lines - 1] != line;
      if (place == kLine || (is_new && lines == kLines)) {
        bundles_.emplace_back();
        place = lines = 0;
      }
      Bundle& bundle = bundles_.back();
      // The lines that it does not need repeat the last.
      if (is_new || lines == 0) std::fill(bundle.lines.begin() + lines++, bundle.lines.end(), line);
      bundle.columns[place / kPart] = column;
      bundle.picks.bytes[place] = (lines - 1) * kLine + offset;
      bundle.mask.bytes[place++] = mask;
    }
  }
}

void LineWatch::start() {
  look(0);
  for (Bundle& bundle : bundles_) {
    bundle.before = bundle.looks[0];
    bundle.totals = {};
  }
}

void LineWatch::look(std::size_t number) { look_in_lines(bundles_, number); }

void LineWatch::count(std::size_t looks, Sums& sums) { count_in_lines(bundles_, looks, sums); }

void LineWatch::add_totals(std::vector<std::uint64_t>& totals) const {
  for (const Bundle& bundle : bundles_) {
    for (std::size_t part = 0; part < bundle.totals.size(); ++part)
      totals[bundle.columns[part]] += bundle.totals[part];
  }
}

}  // namespace fftsim

#endif
