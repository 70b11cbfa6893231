#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "models/fixed/lanes.h"

namespace fftsim::parallel {

/// What a reorder moves: the low `exchange_bits` of the lane number change places with the top
/// `exchange_bits` of the position in a span of 2^span_bits beats.
struct Transpose {
  int width = 0;
  int span_bits = 0;
  int exchange_bits = 0;
};

/// RAM in which what lane b writes at position (a, m), lane a reads at (b, m).
/// Read latency: 1 clock.
///
/// There is a bank per lane. The word goes to bank a ^ b, so every access uses each bank once. It
/// is stored at (a, m), or at (b, m) by a diagonal write; a read finds it if exactly one of the
/// two accesses is diagonal. Address bits above the position select one of `pages`.
template <class Lanes>
class TransposeRam {
 public:
  TransposeRam(const Transpose& shape, int pages)
      : cells_(static_cast<std::size_t>(pages) * kBanks << shape.span_bits),
        shape_(shape),
        low_bits_(shape.span_bits - shape.exchange_bits),
        select_mask_(low_mask(shape.exchange_bits)) {
    skew_ = Addresses::generate([this](int bank) { return (bank & select_mask_) << low_bits_; });
    for (int bank = 0; bank < kBanks; ++bank)
      diagonal_[bank] = std::size_t{skew_[bank]} * kBanks + bank;
  }

  /// A read that meets a write returns the old word, so an edge calls `read` first.
  void read(std::uint32_t address, bool diagonal) {
    const Cell* cells = cells_.data();
    const std::size_t first = std::size_t{address} * kBanks;
    if (diagonal) {
      read_ =
          gather<Lanes>([&](int bank) -> const Cell& { return cells[first ^ diagonal_[bank]]; });
    } else {
      read_ = load_row<Lanes>(cells + first);
    }
    select_ = address >> low_bits_ & select_mask_;
  }

  void write(std::uint32_t address, bool diagonal, const ComplexLanes<Lanes>& data) {
    const ComplexLanes<Lanes> words = crossed(data, address >> low_bits_ & select_mask_);
    Cell* cells = cells_.data();
    const std::size_t first = std::size_t{address} * kBanks;
    if (diagonal) {
      written_ = skew_ ^ address;
      scatter(words, [&](int bank) -> Cell& { return cells[first ^ diagonal_[bank]]; });
    } else {
      written_ = Addresses::all(address);
      store_row(words, cells + first);
    }
  }

  const Transpose& shape() const { return shape_; }
  ComplexLanes<Lanes> data() const { return crossed(read_, select_); }

  void list_registers(RegisterList& list) const {
    list.add("select_q", select_, shape_.exchange_bits);
    list.add_lanes("", read_, shape_.width);
    for (int bank = 0; bank < kBanks; ++bank) {
      const Field first = {&cells_[bank].re, sizeof(Cell::re), shape_.width};
      list.memories.push_back({"bank[" + std::to_string(bank) + "].cells_q", cells_.size() / kBanks,
                               first, 2, kBanks * sizeof(Cell), written_.address(bank)});
    }
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr int kBanks = Lanes::kLanes;
  using Cell = Complex<typename Lanes::Element>;
  using Addresses = Pack<std::uint32_t, kBanks, Lanes::kPerPart>;

  static ComplexLanes<Lanes> crossed(const ComplexLanes<Lanes>& words, std::uint32_t select) {
    return {words.re.swapped(static_cast<int>(select)), words.im.swapped(static_cast<int>(select))};
  }

  ComplexLanes<Lanes> read_;
  Addresses written_;
  Addresses skew_;  // what each bank flips in the address of a diagonal access
  std::array<std::size_t, kBanks> diagonal_{};  // the same for an index into `cells_`
  std::vector<Cell> cells_;                     // a word of each bank in turn
  Transpose shape_;
  int low_bits_;
  std::uint32_t select_mask_;
  std::uint32_t select_ = 0;
};

}  // namespace fftsim::parallel
