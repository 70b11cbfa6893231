#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"

namespace fftsim {

/// A bank of complex words for each lane, with one write and one registered read a clock. It is a
/// part of a block, which calls `read` first: a word that is written as it is read gives its old
/// value.
template <class Lanes>
class LaneRam {
 public:
  LaneRam(std::size_t depth, int width) : cells_(depth * kBanks), width_(width) {}

  void read(std::uint32_t address) { word_ = load_row<Lanes>(&cells_[address * kBanks]); }

  void write(std::uint32_t address, const ComplexLanes<Lanes>& words) {
    written_.fill(address);
    store_row(words, &cells_[address * kBanks]);
  }

  void write(int bank, std::uint32_t address, const Complex<typename Lanes::Element>& word) {
    written_[bank] = address;
    cells_[address * kBanks + bank] = word;
  }

  /// Loads the register that a read would.
  void bypass(const ComplexLanes<Lanes>& words) { word_ = words; }

  /// The last that was read.
  const ComplexLanes<Lanes>& word() const { return word_; }

  void list_as_ram(RegisterList& list) const {
    for (int bank = 0; bank < Lanes::kLanes; ++bank)
      list_bank(list, bank, "bank[" + std::to_string(bank) + "].ram.");
  }

  void list_bank(RegisterList& list, int bank, const std::string& scope) const {
    add(list, scope + "re_q", word_.re.address(bank));
    add(list, scope + "im_q", word_.im.address(bank));
    const Field first = {&cells_[bank].re, sizeof(Cell::re), width_};
    list.memories.push_back({scope + "cells_q", cells_.size() / kBanks, first, 2,
                             kBanks * sizeof(Cell), &written_[bank]});
  }

  void list_as_registers(RegisterList& list) const {
    list.add_lanes("head_", word_, width_);
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      add(list, "cell_re_q[" + std::to_string(i) + "]", &cells_[i].re);
      add(list, "cell_im_q[" + std::to_string(i) + "]", &cells_[i].im);
    }
  }

 private:
  static constexpr std::size_t kBanks = Lanes::kLanes;
  using Cell = Complex<typename Lanes::Element>;

  void add(RegisterList& list, const std::string& name, const typename Lanes::Element* part) const {
    list.registers.push_back({name, {part, sizeof(*part), width_}, true});
  }

  ComplexLanes<Lanes> word_;
  std::array<std::uint32_t, kBanks> written_ = {};
  std::vector<Cell> cells_;  // a word of each bank in turn
  int width_;
};

}  // namespace fftsim
