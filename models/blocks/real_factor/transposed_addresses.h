#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/real_factor/address_generator.h"
#include "models/blocks/real_factor/buses.h"
#include "models/blocks/real_factor/passes.h"

namespace fftsim::real_factor {

/// The bits of a control word for the `TransposedButterfly`, above kValid and kMultiply.
namespace transposed {
inline constexpr std::uint32_t kUnfold = 4;  ///< twice the product, less the word two before
inline constexpr std::uint32_t kJoin = 8;    ///< the word before takes the sum, this the difference
inline constexpr std::uint32_t kReverse = 16;  ///< or the other way round
inline constexpr std::uint32_t kTimesJ = 32;
inline constexpr std::uint32_t kTimesMinusJ = 64;
}  // namespace transposed

/// The address generator of `unshift`. It visits the second algorithm's passes backwards: S, the
/// last F, the other Fs, and G. Then it unloads in natural order. Latency: 1 clock to the read
/// address, and the ROM is read with the RAM.
class TransposedAddresses {
 public:
  explicit TransposedAddresses(const Config& config)
      : bits_(config.stages()), half_(config.half()), rows_(config) {}

  void tick(bool enable, const Step& step) {
    if (!enable) return;
    trail_ = trail_ << bits_ | address_;
    word_control_ = ram_control_;
    ram_control_ = 0;
    bin_ = step.unload;
    if (step.unload) address_ = step.index;
    if (!step.compute) return;

    const int level = bits_ - step.pass;
    std::tie(address_, ram_control_) = level == bits_ ? part_halves(step.index)
                                       : level == 0   ? unmirror(step.index)
                                                      : in_block(step.index, level);
    if (ram_control_ & kMultiply) cosine_ = (address_ & (half_ - 1)) >> (bits_ - 1 - level);
  }

  void reset() {
    ram_control_ = word_control_ = 0;
    bin_ = false;
  }

  std::tuple<Addresses, Controls> outputs() const {
    const auto write = static_cast<std::uint32_t>(trail_ >> (kLoop - 1) * bits_) & (2 * half_ - 1);
    return {{address_, write, cosine_, bin_, false}, {word_control_ << 8 | ram_control_}};
  }

  PortList ports() const { return {{"enable_i"}, {"step_i"}, {"address_o", bits_}, {"control_o"}}; }

  void list_registers(RegisterList& list) const {
    list.add("address_q", address_, bits_);
    list.add("trail_q", trail_, kLoop * bits_);
    list.add("cosine_q", cosine_, bits_ - 1);
    list.add("ram_control_q", ram_control_, 7);
    list.add("word_control_q", word_control_, 7);
    list.add("bin_q", bin_);
    list.entered = list.valid = {"ram_control_q", 0};
    list.data_register = "address_q";
  }

 private:
  static constexpr int kLoop = AddressGenerator::kLoop;

  /// An address and a control word.
  using Visit = std::tuple<std::uint32_t, std::uint32_t>;

  static std::uint32_t joining(bool second, bool reverse) {
    return kValid | (!second ? 0 : transposed::kJoin | (reverse ? transposed::kReverse : 0));
  }

  /// S: row r of the lower half, then row M - r of the upper. Their turn by j waits a pass.
  Visit part_halves(std::uint32_t count) const {
    const std::uint32_t row = count / 2;
    if (count % 2 == 0) return {row, kValid};
    return {half_ | rows_.partner(row), joining(row != 0, true)};
  }

  /// G: sample k, then sample N - 1 - k.
  Visit unmirror(std::uint32_t count) const {
    const std::uint32_t k = count / 2;
    const bool second = count % 2 == 1;
    return {second ? 2 * half_ - 1 - k : k, joining(second, k % 2 == 0)};
  }

  /// F number `level`. But for the last, it takes a pair from the far end of each half of a block,
  /// and then its mirror image, which unfolds. The lower half of block 0 has no cosine.
  Visit in_block(std::uint32_t count, int level) const {
    const std::uint32_t length = 2 * half_ >> level;
    const std::uint32_t start = count & ~(length - 1);
    const bool second = count % 2 == 1;
    const bool other_block = start % half_ != 0;
    const bool weighted = second || other_block;
    const std::uint32_t control = joining(second, other_block);
    if (length == 2) {
      const std::uint32_t turn = count < half_                 ? 0
                                 : rows_.is_odd(count - half_) ? transposed::kTimesMinusJ
                                                               : transposed::kTimesJ;
      return {count, control | turn | (weighted ? kMultiply : 0)};
    }
    const bool unfolds = (count & 2) != 0;
    const std::uint32_t k = (count - start) / 4;
    return {start + (second ? length / 2 : 0) + (unfolds == weighted ? k : length / 2 - 1 - k),
            control | (unfolds && weighted ? kMultiply | transposed::kUnfold : 0)};
  }

  std::uint64_t trail_ = 0;  // the addresses before `address_`, the newest lowest
  std::uint32_t address_ = 0;
  std::uint32_t cosine_ = 0;
  std::uint32_t ram_control_ = 0;
  std::uint32_t word_control_ = 0;  // of the word that the RAM offers
  bool bin_ = false;
  int bits_;
  std::uint32_t half_;
  RowOrder rows_;
};

}  // namespace fftsim::real_factor
