#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/in_place/buses.h"

namespace fftsim::in_place {

/// A RAM of complex words, with one write and one registered read a clock. It is a part of a
/// block, which calls `read` before `write`: a word that is written as it is read gives its old
/// value. Read latency: 1 clock. `Part` is a signed integer of at least `width` bits.
template <class Part>
class RamBank {
 public:
  using Cell = Complex<Part>;

  /// Precondition: `depth` is at least 2.
  RamBank(std::size_t depth, int width) : width_(width), cells_(depth) {}

  void read(std::uint32_t address) { word_ = cells_[address]; }

  void write(std::uint32_t address, const Cell& value) {
    written_ = address;
    cells_[address] = value;
  }

  int width() const { return width_; }

  /// The last that was read.
  const Cell& word() const { return word_; }

  /// Lists `re_q`, `im_q` and `cells_q`. Among several banks, `scope` is the path of this one's
  /// instance in the RTL, such as "bank[2].ram.".
  void list_registers(RegisterList& list, const std::string& scope = "") const {
    list_complex(list, scope, word_, width_);
    list.memories.push_back(
        complex_memory(scope + "cells_q", cells_.data(), cells_.size(), width_, written_));
  }

 private:
  Cell word_;
  std::uint32_t written_ = 0;
  int width_;
  std::vector<Cell> cells_;
};

}  // namespace fftsim::in_place
