#pragma once

#include <array>
#include <cstdint>

#include "models/blocks/mixed_radix/size_table.h"
#include "models/blocks/register_list.h"

namespace fftsim::mixed_radix {

/// Which number a place of the frame has: that of its sample, or that of its bin.
enum class Map { kSamples, kBins };

/// Steps through the places of a frame, and gives the number of each. It is a part of a block.
///
/// A place has a digit for each prime factor of the size, with the factors 5 lowest. The number
/// grows by a constant modulo the size, which depends only on the digit at which the carry ends.
/// The digits run one place ahead, so that this constant is in a register when it is needed.
class MapCounter {
 public:
  MapCounter(const Config& config, Map map);

  bool is_first() const { return first_; }
  bool is_last() const { return last_; }
  std::uint32_t number() const { return number_; }

  void step(std::uint64_t tag) {
    const Row& row = rows_[tag];
    if (first_) count(row, 0);
    const std::uint32_t sum = number_ + step_;
    number_ = last_ ? 0 : sum >= row.size ? sum - row.size : sum;
    first_ = last_;
    last_ = digits_ == row.last_digits;
    count(row, digits_);
  }

  void reset() {
    number_ = 0;
    first_ = true;
    last_ = false;
  }

  void list_registers(RegisterList& list) const {
    list.add("digits_q", digits_, digits_width_);
    list.add("step_q", step_, size_bits_);
    list.add("number_q", number_, size_bits_);
    list.add("first_q", first_);
    list.add("last_q", last_);
  }

 private:
  /// 5 digits of 3 bits, 8 of 2 and 13 of 1 serve every size.
  static constexpr int kMostBits = 44;

  struct Row {
    std::uint32_t size = 0;
    std::uint64_t last_digits = 0;  // a digit that the size lacks stays 0
    // By any bit of the digit at which a carry ends: the step, and that digit's lowest bit.
    std::array<std::uint16_t, kMostBits + 1> steps = {};
    std::array<std::uint8_t, kMostBits + 1> starts = {};
  };

  static Row row_of(const Config& config, Map map, int size);

  void count(const Row& row, std::uint64_t digits) {
    const int bit = __builtin_ctzll((digits ^ row.last_digits) | std::uint64_t{1} << kMostBits);
    digits_ = bit == kMostBits ? 0 : ((digits >> row.starts[bit]) + 1) << row.starts[bit];
    step_ = row.steps[bit];
  }

  std::uint64_t digits_ = 0;
  std::uint32_t step_ = 0;
  std::uint32_t number_ = 0;
  bool first_ = false;
  bool last_ = false;
  SizeTable<Row> rows_;
  int digits_width_ = 0;
  int size_bits_;
};

}  // namespace fftsim::mixed_radix
