#include "sim/measure/bit_watch.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace fftsim {
namespace {

constexpr std::size_t kStretchBytes = 16;

using Halves = std::array<std::uint64_t, 2>;

Halves halves_of(Uint128 bits) {
  return {static_cast<std::uint64_t>(bits), static_cast<std::uint64_t>(bits >> 64)};
}

/// Verilator keeps a wide word in pieces of 4 bytes.
template <int Bytes>
Halves load_word(const char* address) {
  Halves word = {};
  std::memcpy(word.data(), address, std::min(Bytes, 8));
  if constexpr (Bytes > 8) std::memcpy(&word[1], address + 8, Bytes - 8);
  return word;
}

}  // namespace

void BitWatch::add(const std::vector<Register>& registers) {
  std::map<const char*, Uint128> masks;
  for (const Register& entry : registers) {
    for (int bit = 0; bit < entry.field.width; bit += 8) {
      const char* byte = static_cast<const char*>(entry.field.address) + bit / 8;
      const std::size_t offset = reinterpret_cast<std::uintptr_t>(byte) % kStretchBytes;
      masks[byte - offset] |= Uint128{low_mask(std::min(8, entry.field.width - bit))} << 8 * offset;
    }
  }

  for (auto at = masks.begin(); at != masks.end();) {
    const auto [first, low] = *at++;
    const auto [second, high] =
        at == masks.end() ? std::pair<const char* const, Uint128>(first, 0) : *at++;
    addresses_.push_back({first, second});
    stretches_.push_back(
        {{}, {halves_of(low)[0], halves_of(low)[1], halves_of(high)[0], halves_of(high)[1]}});
  }
  if (!masks.empty()) register_columns_.push_back({{}, (masks.size() + 1) / 2, columns_});
  ++columns_;
}

void BitWatch::add(const std::vector<Memory>& memories) {
  for (const Memory& memory : memories) {
    Uint128 mask = 0;
    for (int part = 0; part < memory.parts; ++part)
      mask |= ~Uint128{0} >> (128 - memory.first.width) << 8 * part * memory.first.bytes;
    const Banks like = {
        {},      memory.stride, memory.depth, memory.parts * memory.first.bytes, halves_of(mask),
        columns_};
    const auto format = [](const Banks& banks) {
      return std::tie(banks.stride, banks.depth, banks.bytes, banks.mask, banks.column);
    };
    if (memories_.empty() || format(memories_.back()) != format(like)) memories_.push_back(like);
    memories_.back().banks.push_back(
        {static_cast<const char*>(memory.first.address), memory.written});
  }
  ++columns_;
}

void BitWatch::start() {
  for (Banks& memory : memories_) {
    const std::size_t halves = memory.bytes > 8 ? 2 : 1;
    memory.before.assign(memory.depth * memory.banks.size() * halves, 0);
    std::uint64_t* before = memory.before.data();
    for (std::size_t word = 0; word < memory.depth; ++word) {
      for (const Banks::Bank& bank : memory.banks)
        std::memcpy(std::exchange(before, before + halves), bank.first + word * memory.stride,
                    memory.bytes);
    }
    memory.total = 0;
  }
  count_plain();
  for (RegisterColumn& column : register_columns_) column.total = {};
}

std::uint64_t BitWatch::count() {
  return unit_ == simd::kAvx512 ? count_avx512()
         : unit_ == simd::kAvx2 ? count_avx2()
                                : count_plain();
}

void BitWatch::add_totals(std::vector<std::uint64_t>& totals) const {
  for (const RegisterColumn& column : register_columns_)
    totals[column.column] +=
        std::accumulate(column.total.begin(), column.total.end(), std::uint64_t{0});
  for (const Banks& memory : memories_) totals[memory.column] += memory.total;
}

template <int Bytes>
inline std::uint64_t BitWatch::Banks::count() {
  constexpr std::size_t kHalves = Bytes > 8 ? 2 : 1;
  const std::size_t row = banks.size() * kHalves;
  const std::size_t step = stride;
  const Halves bits = mask;
  std::uint64_t* column_before = before.data();
  std::uint64_t sum = 0;
  for (const Bank& bank : banks) {
    const std::size_t word = *bank.written;
    const Halves now = load_word<Bytes>(bank.first + word * step);
    std::uint64_t* const old = column_before + word * row;
    for (std::size_t i = 0; i < kHalves; ++i)
      sum += __builtin_popcountll((now[i] ^ std::exchange(old[i], now[i])) & bits[i]);
    column_before += kHalves;
  }
  return sum;
}

inline std::uint64_t BitWatch::count_memories() {
  std::uint64_t all = 0;
  for (Banks& memory : memories_) {
    const int bytes = memory.bytes;
    const std::uint64_t count = bytes == 8    ? memory.count<8>()
                                : bytes == 16 ? memory.count<16>()
                                : bytes == 12 ? memory.count<12>()
                                : bytes == 4  ? memory.count<4>()
                                : bytes == 2  ? memory.count<2>()
                                              : memory.count<1>();
    memory.total += count;
    all += count;
  }
  return all;
}

[[gnu::no_sanitize_address]] std::uint64_t BitWatch::count_plain() {
  using Word [[gnu::may_alias]] = std::uint64_t;
  std::uint64_t all = count_memories();
  std::size_t next = 0;
  for (RegisterColumn& column : register_columns_) {
    std::uint64_t count = 0;
    for (const std::size_t end = next + column.stretches; next < end; ++next) {
      Stretches& pair = stretches_[next];
      for (std::size_t i = 0; i < pair.before.size(); ++i) {
        const std::uint64_t now = reinterpret_cast<const Word*>(addresses_[next][i / 2])[i % 2];
        count += __builtin_popcountll((now ^ pair.before[i]) & pair.mask[i]);
        pair.before[i] = now;
      }
    }
    column.total[0] += count;
    all += count;
  }
  return all;
}

#if defined(__x86_64__)

// A function cannot be inlined into one for another target, so the two kinds share a macro.
#define FFTSIM_COUNT_REGISTERS(COUNT_ONES)                                                \
  const std::uint64_t in_memories = count_memories();                                     \
  Stretches* pair = stretches_.data();                                                    \
  const std::array<const char*, 2>* address = addresses_.data();                          \
  __m256i all = _mm256_setzero_si256();                                                   \
  for (RegisterColumn & column : register_columns_) {                                     \
    __m256i count = _mm256_setzero_si256();                                               \
    const Stretches* const end = pair + column.stretches;                                 \
    do {                                                                                  \
      const auto* const* halves = reinterpret_cast<const __m128i* const*>(address++);     \
      const __m256i now =                                                                 \
          _mm256_inserti128_si256(_mm256_castsi128_si256(*halves[0]), *halves[1], 1);     \
      auto& before = reinterpret_cast<__m256i&>(pair->before);                            \
      count += COUNT_ONES((now ^ before) & reinterpret_cast<const __m256i&>(pair->mask)); \
      before = now;                                                                       \
    } while (++pair != end);                                                              \
    reinterpret_cast<__m256i&>(column.total) += count;                                    \
    all += count;                                                                         \
  }                                                                                       \
  return in_memories + all[0] + all[1] + all[2] + all[3]

// AVX2 has no population count, so each half of a byte looks its own up. One table adds it to 4 and
// the other takes it from 4, so that a sum of differences adds up both.
FFTSIM_SIMD_TARGET static inline __m256i count_ones_by_table(__m256i bits) {
  const __m256i ones_in = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                           0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
  const __m256i four = _mm256_set1_epi8(4);
  const __m256i half = _mm256_set1_epi8(15);
  return _mm256_sad_epu8(
      _mm256_shuffle_epi8(_mm256_add_epi8(four, ones_in), bits & half),
      _mm256_shuffle_epi8(_mm256_sub_epi8(four, ones_in), _mm256_srli_epi16(bits, 4) & half));
}

FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES [[gnu::no_sanitize_address]] std::uint64_t
BitWatch::count_avx2() {
  FFTSIM_COUNT_REGISTERS(count_ones_by_table);
}

[[gnu::target("avx512vpopcntdq,avx512vl,popcnt")]] FFTSIM_INLINE_CALLEES
    [[gnu::no_sanitize_address]] std::uint64_t
    BitWatch::count_avx512() {
  FFTSIM_COUNT_REGISTERS(_mm256_popcnt_epi64);
}

#undef FFTSIM_COUNT_REGISTERS

#else

std::uint64_t BitWatch::count_avx2() { return count_plain(); }
std::uint64_t BitWatch::count_avx512() { return count_plain(); }

#endif

}  // namespace fftsim
