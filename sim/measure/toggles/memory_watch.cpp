#include "sim/measure/toggles/memory_watch.h"

#include <algorithm>
#include <cstring>

namespace fftsim {

MemoryWatch::MemoryWatch(const std::vector<const std::vector<Memory>*>& columns,
                         std::size_t first_column, simd::Unit unit)
    : unit_(unit) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const Memory& memory : *columns[i]) {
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

      Uint128 mask = 0;
      for (int part = 0; part < memory.parts; ++part)
        mask |= ~Uint128{0} >> (128 - memory.first.width) << 8 * part * memory.first.bytes;
      banks_.at(bytes).push_back(
          {words,
           &copy->bytes[copy->offset_of(words)],
           memory.written,
           memory.stride,
           {static_cast<std::uint64_t>(mask), static_cast<std::uint64_t>(mask >> 64)},
           0,
           first_column + i});
      has_odd_words_ = has_odd_words_ || bytes % 8 != 0;
    }
  }
}

void MemoryWatch::start() {
  for (Copy& copy : copies_) std::memcpy(copy.bytes.data(), copy.original, copy.length);
  for (std::vector<Bank>& banks : banks_) {
    for (Bank& bank : banks) bank.total = 0;
  }
}

template <int Bytes>
std::uint64_t MemoryWatch::count_in(std::vector<Bank>& banks) {
  std::uint64_t all = 0;
#pragma GCC unroll 2
  for (Bank& bank : banks) {
    const std::size_t offset = *bank.written * bank.stride;
    const char* const word = bank.words + offset;
    char* const copy = bank.copy + offset;
    std::uint64_t count = 0;
#pragma GCC unroll 2
    for (int at = 0; at < Bytes; at += 8) {
      const std::size_t bytes = std::min(Bytes - at, 8);
      std::uint64_t now = 0;
      std::uint64_t before = 0;
      std::memcpy(&now, word + at, bytes);
      std::memcpy(&before, copy + at, bytes);
      std::memcpy(copy + at, &now, bytes);
      count += __builtin_popcountll((now ^ before) & bank.mask[at / 8]);
    }
    bank.total += count;
    all += count;
  }
  return all;
}

std::uint64_t MemoryWatch::count_all() {
  const std::uint64_t all = count_in<8>(banks_[8]) + count_in<16>(banks_[16]);
  if (!has_odd_words_) return all;
  return all + count_in<1>(banks_[1]) + count_in<2>(banks_[2]) + count_in<4>(banks_[4]) +
         count_in<12>(banks_[12]);
}

std::uint64_t MemoryWatch::count() {
  if (unit_ == simd::kPlain) return count_all();
  std::uint64_t all = 0;
  simd::run([&] { all = count_all(); });
  return all;
}

void MemoryWatch::add_totals(std::vector<std::uint64_t>& totals) const {
  for (const std::vector<Bank>& banks : banks_) {
    for (const Bank& bank : banks) totals[bank.column] += bank.total;
  }
}

}  // namespace fftsim
