#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/real_factor/buses.h"
#include "models/blocks/real_factor/passes.h"

namespace fftsim::real_factor {

/// Turns the sequencer's count into addresses, by inserting bits and mirroring under masks, and
/// says what each stage of the butterfly does with the word. Latency: 1 clock to the read address.
///
/// A result goes back to the address that its operand came from. So the address follows the word
/// through the RAM and the butterfly in a shift register, as do the controls.
///
/// Outputs: the addresses, the controls, and whether the RAM offers a bin of its upper half.
class AddressGenerator {
 public:
  /// Clocks from the read of a word to the write of its result.
  static constexpr int kLoop = 5;

  explicit AddressGenerator(const Config& config)
      : bits_(config.stages()),
        half_(config.half()),
        rotates_(!config.shifted),
        unloads_backwards_(!config.shifted && !config.inverse),
        passes_(passes_of(config)),
        rows_(config) {}

  void tick(bool enable, const Step& step) {
    if (!enable) return;
    if (multiply_ & 1U << (kToRom - 1)) cosine_ = cosine_for(trailing(kToRom - 1), step.pass);
    if (valid_ & low_mask(kLoop)) trail_ = trail_ << bits_ | address_;
    if (bin_) upper_ = address_ >= half_;

    Visit visit;
    if (step.compute) {
      visit = visit_for(step.index, step.pass);
      address_ = visit.address;
    } else if (step.unload) {
      find_bin(step.index);
    }
    bin_ = step.unload;
    valid_ = valid_ << 1 | (step.compute ? 1 : 0);
    pair_ = pair_ << 4 | visit.pair;
    fold_ = fold_ << 2 | visit.fold;
    multiply_ = multiply_ << 1 | (visit.multiply ? 1 : 0);
  }

  void reset() {
    valid_ = pair_ = fold_ = multiply_ = 0;
    bin_ = false;
  }

  std::tuple<Addresses, Controls, bool> outputs() const {
    const auto bit = [](std::uint8_t line, int clocks) { return (line >> clocks & 1) != 0; };
    return {{address_, trailing(kLoop), cosine_, bit(valid_, 0), bin_, bit(multiply_, kToRom)},
            {bit(valid_, 1), static_cast<std::uint8_t>(pair_ >> 4),
             static_cast<std::uint8_t>(fold_ >> 6), bit(multiply_, kToRom + 1)},
            upper_};
  }

  void list_registers(RegisterList& list) const {
    list.add("address_q", address_, bits_);
    list.add("trail_q", trail_, kLoop * bits_);
    list.add("cosine_q", cosine_, bits_ - 1);
    list.add("valid_q", valid_, kLoop);
    list.add("pair_q", pair_, 8);
    list.add("fold_q", fold_, 8);
    list.add("multiply_q", multiply_, kToRom + 2);
    list.add("bin_q", bin_);
    if (rotates_) list.add("upper_q", upper_);
    list.entered = list.valid = {"valid_q", 0};
    list.data_register = "address_q";
  }

 private:
  /// Clocks from the RAM's read of a word to the ROM's read of its cosine.
  static constexpr int kToRom = 3;

  struct Visit {
    std::uint32_t address = 0;
    int pair = 0;
    FoldOp fold = kKeep;
    bool multiply = false;
  };

  /// The read address of so many clocks ago.
  std::uint16_t trailing(int clocks) const {
    return trail_ >> (clocks - 1) * bits_ & (2 * half_ - 1);
  }

  Visit visit_for(std::uint32_t count, int pass) const {
    const PassKind kind = passes_[pass];
    if (kind == PassKind::kK) return walk(count, pass - bits_ + 1);
    if (kind == PassKind::kS) return join_halves(count);

    // The count's low bits run through a block, and its high bits number the block.
    const std::uint32_t inside = (2 * half_ - 1) >> pass;
    const std::uint32_t block = count & ~inside;
    const bool first_block = (block & (half_ - 1)) == 0;
    const bool second = count % 2 == 1;
    const bool odd_pair = (count & 2) != 0;
    const auto join = [second](bool reverse) {
      return second ? kJoin | (reverse ? kReverse : 0) : 0;
    };
    const bool weighted = second || !first_block;

    if (kind == PassKind::kF) {
      // Four words, a pair and its mirror image in each half of the block.
      const std::uint32_t lower = inside / 2;
      const std::uint32_t address = block | (count & inside) >> 2 | (second ? lower + 1 : 0);
      const FoldOp fold = !weighted ? kKeep : odd_pair ? kFold : kDouble;
      return {address ^ (odd_pair == weighted ? lower : 0), join(!first_block), fold,
              fold == kDouble};
    }
    const std::uint32_t address = (block | (count & inside) >> 1) ^ (second ? inside : 0);
    if (kind == PassKind::kG) return {address, join(!odd_pair)};
    if (kind == PassKind::kLastF) return {address, join(!first_block), kKeep, weighted};
    return {address, join((block & (half_ - 1) & (inside + 1)) != 0), kKeep, second};
  }

  /// The low `bits` of the count step along a walk. The rows are in bit-reversed order by now.
  Visit walk(std::uint32_t count, int bits) const {
    const std::uint32_t along = count & low_mask(bits);
    return {(count - along) << 1 | 1U << bits | rows_.reversed(along) >> (bits_ - 1 - bits), 0,
            along == 0 ? kKeep : kRecur};
  }

  /// Row r of the lower half, then row M - r of the upper.
  Visit join_halves(std::uint32_t count) const {
    const std::uint32_t row = count / 2;
    if (count % 2 == 0) return {rows_.ram_address(row)};
    return {half_ | rows_.ram_address(rows_.partner(row)),
            (rows_.is_odd(row) ? kTimesJ : kTimesMinusJ) | (row != 0 ? kJoin | kReverse : 0)};
  }

  std::uint32_t cosine_for(std::uint32_t address, int pass) const {
    if (passes_[pass] == PassKind::kT) return (2 * ~address + 1) << (pass - 1) & (half_ - 1);
    return (address & (half_ - 1)) >> (bits_ - 1 - pass);
  }

  void find_bin(std::uint32_t bin) {
    const std::uint32_t word = unloads_backwards_ ? -bin : bin;
    const std::uint32_t row = rows_.rom_address(word & (half_ - 1));
    address_ = (word & half_) | rows_.ram_address(row);
    if (rotates_) cosine_ = row;
  }

  // Each shift register has its newest entry lowest.
  alignas(32) std::uint64_t trail_ = 0;
  std::uint16_t address_ = 0;
  std::uint16_t cosine_ = 0;
  std::uint8_t valid_ = 0;
  std::uint8_t pair_ = 0;
  std::uint8_t fold_ = 0;
  std::uint8_t multiply_ = 0;
  bool bin_ = false;
  bool upper_ = false;

  int bits_;
  std::uint32_t half_;
  bool rotates_;
  bool unloads_backwards_;
  std::vector<PassKind> passes_;
  RowOrder rows_;
};

}  // namespace fftsim::real_factor
