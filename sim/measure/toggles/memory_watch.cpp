#include "sim/measure/toggles/memory_watch.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace fftsim {
namespace {

template <int Bytes, class Ram>
std::uint64_t count_in_rams(std::vector<Ram>& rams) {
  std::uint64_t all = 0;
  for (Ram& each : rams) {
    const Ram ram = each;  // which no store to the copy can change
    std::uint64_t count = 0;
    std::size_t bank = 0;
    do {
      const std::size_t offset = ram.written[bank * ram.written_step] * ram.stride + bank * Bytes;
#pragma GCC unroll 2
      for (int at = 0; at < Bytes; at += 8) {
        const std::size_t bytes = std::min(Bytes - at, 8);
        std::uint64_t now = 0;
        std::uint64_t before = 0;
        std::memcpy(&now, ram.words + offset + at, bytes);
        std::memcpy(&before, ram.copy + offset + at, bytes);
        std::memcpy(ram.copy + offset + at, &now, bytes);
        count += __builtin_popcountll((now ^ before) & ram.mask[at / 8]);
      }
    } while (++bank < ram.banks);
    each.total += count;
    all += count;
  }
  return all;
}

/// The same with the processor's own count of ones.
template <int Bytes, class Ram>
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES std::uint64_t count_fast_in_rams(std::vector<Ram>& rams) {
  return count_in_rams<Bytes>(rams);
}

template <class Ram, int Bytes, int... More>
auto counter_for(int bytes, simd::Unit unit) {
  if constexpr (sizeof...(More) > 0) {
    if (bytes != Bytes) return counter_for<Ram, More...>(bytes, unit);
  }
  if (bytes != Bytes) throw std::logic_error("no counter suits the words of this memory");
  return unit == simd::kPlain ? &count_in_rams<Bytes, Ram> : &count_fast_in_rams<Bytes, Ram>;
}

}  // namespace

MemoryWatch::MemoryWatch(const std::vector<const std::vector<Memory>*>& columns,
                         std::size_t first_column, simd::Unit unit) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const Memory& memory : *columns[i]) {
      Uint128 mask = 0;
      for (int part = 0; part < memory.parts; ++part)
        mask |= ~Uint128{0} >> (128 - memory.first.width) << 8 * part * memory.first.bytes;
      add({static_cast<const char*>(memory.first.address),
           copy_of(memory),
           memory.written,
           1,
           0,
           memory.stride,
           {static_cast<std::uint64_t>(mask), static_cast<std::uint64_t>(mask >> 64)},
           0,
           first_column + i},
          memory.parts * memory.first.bytes, unit);
    }
  }
}

char* MemoryWatch::copy_of(const Memory& memory) {
  const auto* const words = static_cast<const char*>(memory.first.address);
  const int bytes = memory.parts * memory.first.bytes;
  const std::size_t length = (memory.depth - 1) * memory.stride + bytes;
  auto copy = std::find_if(copies_.rbegin(), copies_.rend(), [&](const Copy& each) {
    return each.bytes.size() == length + memory.stride && each.offset_of(words) < memory.stride;
  });
  if (copy == copies_.rend()) {
    copies_.push_back({words, length, std::vector<char>(length + memory.stride)});
    copy = copies_.rbegin();
  }
  copy->length = std::max(copy->length, copy->offset_of(words) + length);
  return &copy->bytes[copy->offset_of(words)];
}

void MemoryWatch::add(const Ram& bank, int bytes, simd::Unit unit) {
  const auto counter = counter_for<Ram, 1, 2, 4, 8, 12, 16>(bytes, unit);
  auto kind = std::find_if(kinds_.begin(), kinds_.end(),
                           [&](const Kind& each) { return each.count == counter; });
  if (kind == kinds_.end()) kind = kinds_.insert(kind, {counter, {}});
  const auto ram = std::find_if(kind->rams.rbegin(), kind->rams.rend(), [&](const Ram& each) {
    const std::size_t offset = each.banks * bytes;
    return each.words + offset == bank.words && each.copy + offset == bank.copy &&
           (each.banks == 1 ? bank.written == each.written || bank.written == each.written + 1
                            : bank.written == each.written + each.banks * each.written_step) &&
           each.stride == bank.stride && each.mask == bank.mask && each.column == bank.column;
  });
  if (ram == kind->rams.rend()) {
    kind->rams.push_back(bank);
  } else {
    ram->written_step = bank.written == ram->written ? 0 : 1;
    ++ram->banks;
  }
}

void MemoryWatch::start() {
  for (Copy& copy : copies_) std::memcpy(copy.bytes.data(), copy.original, copy.length);
  for (Kind& kind : kinds_) {
    for (Ram& ram : kind.rams) ram.total = 0;
  }
}

void MemoryWatch::add_totals(std::vector<std::uint64_t>& totals) const {
  for (const Kind& kind : kinds_) {
    for (const Ram& ram : kind.rams) totals[ram.column] += ram.total;
  }
}

}  // namespace fftsim
