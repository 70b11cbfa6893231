#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/coefficient.h"

namespace fftsim::sdf {

/// exp(-2 pi j angle / 2^bits) from a table of an eighth of a turn. It is a part of a block, with
/// three registers that move on each `step`: the angle, the address, and the table's word.
class OctantRom {
 public:
  static constexpr int kLeastBits = 4;

  /// Precondition: `bits` is at least kLeastBits.
  OctantRom(int bits, int twiddle_bits)
      : row_bits_(bits - 3), row_mask_(low_mask(row_bits_)), twiddle_bits_(twiddle_bits) {
    // The angle 0 needs no row, so the one that ends the octant takes its place.
    const int rows = 1 << row_bits_;
    for (int row = 0; row < rows; ++row)
      rows_.push_back(twiddle(-(row == 0 ? rows : row), 8 * std::int64_t{rows}, twiddle_bits));
  }

  void step(std::uint32_t angle) {
    word_ = rows_[address_];
    word_place_ = address_place_;
    const std::uint32_t octant = angle_ >> row_bits_;
    address_ = (octant % 2 == 0 ? angle_ : -angle_) & row_mask_;
    address_place_ = octant << 1 | (octant % 2 == 0 && address_ == 0 ? kOnAxis : 0);
    angle_ = angle;
  }

  void restart() { angle_ = 0; }

  Complex<std::int32_t> word() const {
    const std::int32_t one = 1 << coefficient_fraction_bits(twiddle_bits_);
    const auto [c, s] = (word_place_ & kOnAxis) != 0 ? Complex<std::int32_t>{one, 0} : word_;
    const std::uint32_t octant = word_place_ >> 1;
    const bool is_steep = ((octant + 1) & 2) != 0;
    const std::int32_t cosine = is_steep ? s : c;
    const std::int32_t sine = is_steep ? c : s;
    return {((octant + 2) & 4) != 0 ? -cosine : cosine, octant < 4 ? -sine : sine};
  }

  void list_registers(RegisterList& list, const std::string& scope) const {
    list.add(scope + "angle_q", angle_, row_bits_ + 3);
    list.add(scope + "address_q", address_, row_bits_);
    list.add(scope + "address_place_q", address_place_, 4);
    list.add(scope + "cosine_q", word_.re, twiddle_bits_ - 1);
    list.add(scope + "sine_q", word_.im, twiddle_bits_ - 1);
    list.add(scope + "word_place_q", word_place_, 4);
    list.rom_bits += rows_.size() * 2 * (twiddle_bits_ - 1);
    list.data_register = scope + "word_place_q";
  }

 private:
  static constexpr std::uint32_t kOnAxis = 1;  // of a place, which is {octant, on an axis}

  std::uint32_t angle_ = 0;
  std::uint32_t address_ = 0;
  std::uint32_t address_place_ = 0;
  std::uint32_t word_place_ = 0;
  Complex<std::int32_t> word_;
  std::vector<Complex<std::int32_t>> rows_;
  int row_bits_;
  std::uint32_t row_mask_;
  int twiddle_bits_;
};

}  // namespace fftsim::sdf
