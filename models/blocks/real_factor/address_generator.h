#pragma once

#include <array>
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
/// through the RAM and the butterfly in a shift register, as does its control word.
class AddressGenerator {
 public:
  /// Clocks from the read of a word to the write of its result.
  static constexpr int kLoop = 5;

  explicit AddressGenerator(const Config& config)
      : bits_(config.stages()),
        half_(config.half()),
        rotates_(!config.shifted),
        unloads_backwards_(!config.shifted && !config.inverse),
        rows_(config) {
    for (const PassKind kind : passes_of(config)) {
      passes_.push_back(decode(kind, (config.size - 1) >> passes_.size()));
    }
  }

  void tick(bool enable, const Step& step) {
    if (!enable) return;
    if (controls_.at(Controls::kHeld) & kMultiply) cosine_ = cosine_for(trail_ >> bits_, step.pass);
    if (controls_.line != 0) trail_ = trail_ << bits_ | address_;
    if (bin_) upper_ = address_ >= half_;
    bin_ = step.unload;
    if (step.compute) {
      const Visit visit = visit_for(step.index, step.pass);
      address_ = visit.address;
      controls_.advance(visit.control);
    } else {
      if (step.unload) find_bin(step.index);
      controls_.advance(0);
    }
  }

  void reset() {
    controls_ = {};
    bin_ = false;
  }

  std::tuple<Addresses, Controls> outputs() const {
    const auto write = static_cast<std::uint32_t>(trail_ >> (kLoop - 1) * bits_) & (2 * half_ - 1);
    return {{address_, write, cosine_, bin_, upper_}, controls_};
  }

  PortList ports() const { return {{"enable_i"}, {"step_i"}, {"address_o", bits_}, {"control_o"}}; }

  void list_registers(RegisterList& list) const {
    list.add("address_q", address_, bits_);
    list.add("trail_q", trail_, kLoop * bits_);
    list.add("cosine_q", cosine_, bits_ - 1);
    controls_.list_registers(list);
    list.add("bin_q", bin_);
    if (rotates_) list.add("upper_q", upper_);
    list.entered = list.valid = {"ram_control_q", 0};
    list.data_register = "address_q";
  }

 private:
  struct Visit {
    std::uint32_t address = 0;
    std::uint32_t control = 0;
  };

  /// The masks of a G, T or F pass. The count's high bits number a block. Its low bits number a
  /// pair, or in F two pairs, and then the word among those.
  struct Pass {
    PassKind kind;
    std::uint32_t in_block;
    int word_bits;
    /// A block whose number has one of these bits differs from block 0.
    std::uint32_t other_blocks;
    /// In blocks like block 0 and then in the others, for the count's two lowest bits: the control
    /// word, and the bits of the address to invert.
    std::array<std::array<Visit, 4>, 2> words;
  };

  Pass decode(PassKind kind, std::uint32_t in_block) const {
    const std::uint32_t blocks = kind == PassKind::kT ? in_block + 1 : ~in_block;
    Pass pass = {kind, in_block, kind == PassKind::kF ? 2 : 1, blocks & (half_ - 1), {}};
    for (const bool other_block : {false, true}) {
      for (int word = 0; word < 4; ++word) {
        pass.words[other_block ? 1 : 0][word] = in_group(pass, other_block, word & 2, word & 1);
      }
    }
    return pass;
  }

  static Visit in_group(const Pass& pass, bool other_block, bool odd_pair, bool second) {
    const bool reverse = pass.kind == PassKind::kG ? !odd_pair : other_block;
    const std::uint32_t control = kValid | (!second ? 0 : reverse ? kJoin | kReverse : kJoin);
    const std::uint32_t mirror = second ? pass.in_block : 0;
    const bool weighted = second || (other_block && pass.kind != PassKind::kT);
    if (pass.kind == PassKind::kG) return {mirror, control};
    if (pass.kind != PassKind::kF) return {mirror, control | (weighted ? kMultiply : 0)};

    // The odd pair is the mirror image of the even one in each half of the block.
    const std::uint32_t lower = pass.in_block / 2;
    return {(mirror & ~lower) | (odd_pair == weighted ? lower : 0),
            control | (!weighted  ? 0
                       : odd_pair ? kSubtract
                                  : kDouble | kMultiply)};
  }

  Visit visit_for(std::uint32_t count, int number) const {
    const Pass& pass = passes_[number];
    if (pass.kind == PassKind::kK) return walk(count, number - bits_ + 1);
    if (pass.kind == PassKind::kS) return join_halves(count);
    const std::uint32_t lowest =
        (count & ~pass.in_block) | (count & pass.in_block) >> pass.word_bits;
    const Visit& word = pass.words[(count & pass.other_blocks) != 0 ? 1 : 0][count % 4];
    return {lowest ^ word.address, word.control};
  }

  /// The low `bits` of the count step along a walk. The rows are in bit-reversed order by now.
  Visit walk(std::uint32_t count, int bits) const {
    const std::uint32_t along = count & low_mask(bits);
    return {(count - along) << 1 | 1U << bits | rows_.reversed(along) >> (bits_ - 1 - bits),
            kValid | (along == 0 ? 0 : kDouble | kSubtract)};
  }

  /// Row r of the lower half, then row M - r of the upper.
  Visit join_halves(std::uint32_t count) const {
    const std::uint32_t row = count / 2;
    if (count % 2 == 0) return {rows_.ram_address(row), kValid};
    return {
        half_ | rows_.ram_address(rows_.partner(row)),
        kValid | (rows_.is_odd(row) ? kTimesJ : kTimesMinusJ) | (row != 0 ? kJoin | kReverse : 0)};
  }

  std::uint32_t cosine_for(std::uint32_t address, int pass) const {
    if (passes_[pass].kind == PassKind::kT) return ~(address << 1) << (pass - 1) & (half_ - 1);
    return (address & (half_ - 1)) >> (bits_ - 1 - pass);
  }

  /// Bin k of the forward transform comes from word N - k.
  void find_bin(std::uint32_t bin) {
    const std::uint32_t word = unloads_backwards_ ? -bin : bin;
    const std::uint32_t row = rows_.rom_address(word & (half_ - 1));
    address_ = (word & half_) | rows_.ram_address(row);
    if (rotates_) cosine_ = row;
  }

  alignas(32) std::uint64_t trail_ = 0;  // the addresses before `address_`, the newest lowest
  Controls controls_;
  std::uint32_t address_ = 0;
  std::uint32_t cosine_ = 0;
  bool bin_ = false;
  bool upper_ = false;

  int bits_;
  std::uint32_t half_;
  bool rotates_;
  bool unloads_backwards_;
  RowOrder rows_;
  std::vector<Pass> passes_;
};

}  // namespace fftsim::real_factor
