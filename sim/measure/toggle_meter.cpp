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

ToggleMeter::ToggleMeter(const std::vector<BlockState>& blocks, bool use_simd)
    : use_simd_(use_simd && simd::available()) {
  for (const BlockState& block : blocks) add_registers(block);
  for (const BlockState& block : blocks) {
    if (!block.list.memories.empty()) add_memories(block);
  }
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
  Column& column = columns_.emplace_back(Column{{}, block.name, {}, {}});
  for (const auto& [address, mask] : masks) column.stretches.push_back({{}, mask, address});
}

void ToggleMeter::add_memories(const BlockState& block) {
  Column column{{}, block.name + ".ram", {}, {}};
  for (const Memory& memory : block.list.memories) {
    const int bytes = memory.parts * memory.first.bytes;
    Uint128 mask = 0;
    for (int part = 0; part < memory.parts; ++part) {
      mask |= ~Uint128{0} >> (128 - memory.first.width) << 8 * part * memory.first.bytes;
    }
    for (int offset = 0; offset < bytes; offset += 8) {
      column.cells.push_back(
          {static_cast<const char*>(memory.first.address) + offset, memory.stride, memory.written,
           static_cast<std::uint64_t>(mask >> 8 * offset), std::min(8, bytes - offset),
           std::vector<std::uint64_t>(memory.depth)});
    }
  }
  columns_.push_back(std::move(column));
}

void ToggleMeter::start() {
  for (Column& column : columns_) {
    for (Cells& cells : column.cells) {
      for (std::size_t word = 0; word < cells.before.size(); ++word)
        cells.before[word] = cells.load(word);
    }
  }
  count_plain();
  for (Column& column : columns_) column.total = {};
}

void ToggleMeter::after_edge(std::uint64_t /*clock*/) {
  peak_ = std::max(peak_, use_simd_ ? count_avx2() : count_plain());
}

inline std::uint64_t ToggleMeter::count_cells(Column& column) {
  std::uint64_t count = 0;
  for (Cells& cells : column.cells) {
    const std::uint32_t word = *cells.written;
    const std::uint64_t now = cells.load(word);
    count += __builtin_popcountll((now ^ std::exchange(cells.before[word], now)) & cells.mask);
  }
  column.total[0] += count;
  return count;
}

// An aligned load cannot fault, but it may take in a neighbour's bytes, which a mask then drops.
[[gnu::no_sanitize_address]] std::uint64_t ToggleMeter::count_plain() {
  using Word [[gnu::may_alias]] = std::uint64_t;
  std::uint64_t all = 0;

  for (Column& column : columns_) {
    std::uint64_t count = 0;
    for (Stretch& stretch : column.stretches) {
      for (std::size_t i = 0; i < stretch.mask.size(); ++i) {
        const std::uint64_t now = static_cast<const Word*>(stretch.address)[i];
        count += __builtin_popcountll((now ^ stretch.before[i]) & stretch.mask[i]);
        stretch.before[i] = now;
      }
    }
    column.total[0] += count;
    all += count + count_cells(column);
  }
  return all;
}

#if defined(__x86_64__)

// AVX2 has no population count, so each half of a byte looks its own up.
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES [[gnu::no_sanitize_address]] std::uint64_t
ToggleMeter::count_avx2() {
  const __m256i ones_in =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i low_half = _mm256_set1_epi8(0x0f);
  const __m256i zero = _mm256_setzero_si256();
  __m256i registers = zero;
  std::uint64_t cells = 0;

  for (Column& column : columns_) {
    if (column.stretches.empty()) {
      cells += count_cells(column);
      continue;
    }
    __m256i count = zero;
    for (Stretch& stretch : column.stretches) {
      auto& before = reinterpret_cast<__m256i&>(stretch.before);
      const __m256i now = *static_cast<const __m256i*>(stretch.address);
      const __m256i toggled = (now ^ before) & reinterpret_cast<const __m256i&>(stretch.mask);
      before = now;
      const __m256i low = _mm256_shuffle_epi8(ones_in, toggled & low_half);
      const __m256i high = _mm256_shuffle_epi8(ones_in, _mm256_srli_epi16(toggled, 4) & low_half);
      count += _mm256_sad_epu8(low + high, zero);
    }
    reinterpret_cast<__m256i&>(column.total) += count;
    registers += count;
  }
  return cells + registers[0] + registers[1] + registers[2] + registers[3];
}

#else

std::uint64_t ToggleMeter::count_avx2() { return count_plain(); }

#endif

void ToggleMeter::mark_frame(std::uint64_t frame) {
  std::optional<Mark>& mark = first_mark_ ? last_mark_ : first_mark_;
  mark = {frame, {}};
  read_totals(mark->totals);
}

std::vector<std::string> ToggleMeter::column_names() const {
  std::vector<std::string> names;
  names.reserve(columns_.size());
  for (const Column& column : columns_) names.push_back(column.name);
  return names;
}

void ToggleMeter::read_totals(std::vector<std::uint64_t>& totals) const {
  totals.clear();
  for (const Column& column : columns_) {
    totals.push_back(std::accumulate(column.total.begin(), column.total.end(), std::uint64_t{0}));
  }
}

Toggles ToggleMeter::result() const {
  std::vector<std::uint64_t> totals;
  read_totals(totals);
  Toggles toggles{{}, 0, peak_};
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    toggles.columns.push_back({columns_[i].name, totals[i], std::nullopt});
    toggles.total += totals[i];
    if (!last_mark_) continue;
    toggles.columns.back().per_frame =
        static_cast<double>(last_mark_->totals[i] - first_mark_->totals[i]) /
        static_cast<double>(last_mark_->frame - first_mark_->frame);
  }
  return toggles;
}

}  // namespace fftsim
