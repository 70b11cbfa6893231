#include "sim/measure/toggle_meter.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>
#include <utility>

#include "models/fixed/simd.h"

namespace fftsim {
namespace {

constexpr std::size_t kStretchBytes = 32;
constexpr std::uint64_t kLowHalves = 0x0f0f0f0f0f0f0f0f;

template <class Word>
std::uint64_t load_as(const char* address) {
  Word word;
  std::memcpy(&word, address, sizeof(word));
  return word;
}

}  // namespace

inline std::uint64_t ToggleMeter::Cells::load(std::size_t word) const {
  const char* address = first + word * stride;
  if (__builtin_expect(bytes, 8) == 8) return load_as<std::uint64_t>(address);
  if (bytes == 4) return load_as<std::uint32_t>(address);
  return bytes == 2 ? load_as<std::uint16_t>(address) : load_as<std::uint8_t>(address);
}

ToggleMeter::ToggleMeter(const std::vector<BlockState>& blocks, Unit unit) : unit_(unit) {
  for (const BlockState& block : blocks) add_registers(block);
  for (const BlockState& block : blocks) {
    if (!block.list.memories.empty()) add_memories(block);
  }
  at_reset_.resize(names_.size());
}

void ToggleMeter::add_registers(const BlockState& block) {
  std::map<const char*, Quad> masks;
  for (const Register& entry : block.list.registers) {
    for (int bit = 0; bit < entry.field.width; ++bit) {
      const char* byte = static_cast<const char*>(entry.field.address) + bit / 8;
      const std::size_t offset = reinterpret_cast<std::uintptr_t>(byte) % kStretchBytes;
      masks[byte - offset][offset / 8] |= std::uint64_t{1} << (8 * (offset % 8) + bit % 8);
    }
  }
  const char* next = nullptr;
  for (const auto& [address, mask] : masks) {
    if (address != next) runs_.push_back({{}, address, names_.size(), {}});
    next = address + kStretchBytes;
    Stretch& stretch = runs_.back().stretches.emplace_back();
    for (std::size_t i = 0; i < mask.size(); ++i) {
      stretch.mask[i] = unit_ == kAvx2 ? mask[i] & kLowHalves : mask[i];
      stretch.high_mask[i] = mask[i] >> 4 & kLowHalves;
    }
  }
  names_.push_back(block.name);
}

void ToggleMeter::add_memories(const BlockState& block) {
  for (const Memory& memory : block.list.memories) {
    const int bytes = memory.parts * memory.first.bytes;
    Uint128 mask = 0;
    for (int part = 0; part < memory.parts; ++part) {
      mask |= ~Uint128{0} >> (128 - memory.first.width) << 8 * part * memory.first.bytes;
    }
    for (int offset = 0; offset < bytes; offset += 8) {
      cells_.push_back({static_cast<const char*>(memory.first.address) + offset, memory.stride,
                        memory.written, static_cast<std::uint64_t>(mask >> 8 * offset),
                        std::min(8, bytes - offset), names_.size(),
                        std::vector<std::uint64_t>(memory.depth)});
    }
  }
  names_.push_back(block.name + ".ram");
}

void ToggleMeter::start() {
  count_plain();
  for (Run& run : runs_) run.total = {};
  for (Cells& cells : cells_) {
    for (std::size_t word = 0; word < cells.before.size(); ++word)
      cells.before[word] = cells.load(word);
    cells.total = 0;
  }
}

void ToggleMeter::after_edge(std::uint64_t /*clock*/) {
  peak_ = std::max(peak_, unit_ == kAvx512 ? count_avx512()
                          : unit_ == kAvx2 ? count_avx2()
                                           : count_plain());
}

inline std::uint64_t ToggleMeter::count_cells() {
  std::uint64_t all = 0;
  for (Cells& cells : cells_) {
    const std::uint32_t word = *cells.written;
    const std::uint64_t now = cells.load(word);
    const std::uint64_t count =
        __builtin_popcountll((now ^ std::exchange(cells.before[word], now)) & cells.mask);
    cells.total += count;
    all += count;
  }
  return all;
}

// An aligned load cannot fault, but it may take in a neighbour's bytes, which a mask then drops.
[[gnu::no_sanitize_address]] std::uint64_t ToggleMeter::count_plain() {
  using Word [[gnu::may_alias]] = std::uint64_t;
  std::uint64_t all = count_cells();

  for (Run& run : runs_) {
    const auto* word = reinterpret_cast<const Word*>(run.address);
    std::uint64_t count = 0;
    for (Stretch& stretch : run.stretches) {
      for (std::size_t i = 0; i < stretch.before.size(); ++i) {
        const std::uint64_t now = *word++;
        count += __builtin_popcountll((now ^ stretch.before[i]) & stretch.mask[i]);
        stretch.before[i] = now;
      }
    }
    run.total[0] += count;
    all += count;
  }
  return all;
}

#if defined(__x86_64__)

ToggleMeter::Unit ToggleMeter::best_unit() {
  const bool has_count =
      __builtin_cpu_supports("avx512vpopcntdq") != 0 && __builtin_cpu_supports("avx512vl") != 0;
  return has_count ? kAvx512 : simd::available() ? kAvx2 : kPlain;
}

// AVX2 has no population count, so each half of a byte looks its own up. One table adds it to 4 and
// the other takes it from 4, so that a sum of differences adds up both.
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES [[gnu::no_sanitize_address]] std::uint64_t
ToggleMeter::count_avx2() {
  const __m256i ones_in = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                           0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
  const __m256i above = _mm256_add_epi8(_mm256_set1_epi8(4), ones_in);
  const __m256i below = _mm256_sub_epi8(_mm256_set1_epi8(4), ones_in);
  const std::uint64_t cells = count_cells();
  __m256i registers = _mm256_setzero_si256();

  for (Run& run : runs_) {
    const auto* words = reinterpret_cast<const __m256i*>(run.address);
    __m256i count = _mm256_setzero_si256();
    for (Stretch& stretch : run.stretches) {
      auto& before = reinterpret_cast<__m256i&>(stretch.before);
      const __m256i now = *words++;
      const __m256i toggled = now ^ before;
      before = now;
      const __m256i low = toggled & reinterpret_cast<const __m256i&>(stretch.mask);
      const __m256i high =
          _mm256_srli_epi16(toggled, 4) & reinterpret_cast<const __m256i&>(stretch.high_mask);
      count += _mm256_sad_epu8(_mm256_shuffle_epi8(above, low), _mm256_shuffle_epi8(below, high));
    }
    reinterpret_cast<__m256i&>(run.total) += count;
    registers += count;
  }
  return cells + registers[0] + registers[1] + registers[2] + registers[3];
}

[[gnu::target("avx512vpopcntdq,avx512vl,popcnt")]] FFTSIM_INLINE_CALLEES
    [[gnu::no_sanitize_address]] std::uint64_t
    ToggleMeter::count_avx512() {
  const std::uint64_t cells = count_cells();
  __m256i registers = _mm256_setzero_si256();
  for (Run& run : runs_) {
    const auto* words = reinterpret_cast<const __m256i*>(run.address);
    __m256i count = _mm256_setzero_si256();
    for (Stretch& stretch : run.stretches) {
      auto& before = reinterpret_cast<__m256i&>(stretch.before);
      const __m256i now = *words++;
      count += _mm256_popcnt_epi64((now ^ before) & reinterpret_cast<const __m256i&>(stretch.mask));
      before = now;
    }
    reinterpret_cast<__m256i&>(run.total) += count;
    registers += count;
  }
  return cells + registers[0] + registers[1] + registers[2] + registers[3];
}

#else

ToggleMeter::Unit ToggleMeter::best_unit() { return kPlain; }
std::uint64_t ToggleMeter::count_avx2() { return count_plain(); }
std::uint64_t ToggleMeter::count_avx512() { return count_plain(); }

#endif

void ToggleMeter::mark_frame(std::uint64_t frame) {
  std::optional<Mark>& mark = first_mark_ ? last_mark_ : first_mark_;
  mark = {frame, {}};
  read_totals(mark->totals);
}

std::vector<std::string> ToggleMeter::column_names() const { return names_; }

void ToggleMeter::read_totals(std::vector<std::uint64_t>& totals) const {
  totals.assign(names_.size(), 0);
  for (const Run& run : runs_) {
    totals[run.column] += std::accumulate(run.total.begin(), run.total.end(), std::uint64_t{0});
  }
  for (const Cells& cells : cells_) totals[cells.column] += cells.total;
}

Toggles ToggleMeter::result() const {
  std::vector<std::uint64_t> totals;
  read_totals(totals);
  Toggles toggles{{}, 0, peak_};
  for (std::size_t i = 0; i < names_.size(); ++i) {
    toggles.columns.push_back({names_[i], totals[i], std::nullopt, totals[i] - at_reset_[i]});
    toggles.total += totals[i];
    if (!last_mark_) continue;
    toggles.columns.back().per_frame =
        static_cast<double>(last_mark_->totals[i] - first_mark_->totals[i]) /
        static_cast<double>(last_mark_->frame - first_mark_->frame);
  }
  return toggles;
}

}  // namespace fftsim
