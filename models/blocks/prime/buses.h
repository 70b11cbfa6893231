// What passes between the blocks of the prime-length DFT.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim::prime {

/// The core takes one sample a clock. Its vectors run across the taps of a filter instead.
using OneLane = WideLanes<1>;
using Word = Beat<OneLane>;

/// Bits of an enable for word n of a frame, and for its mirror, word N - n.
inline constexpr std::uint32_t kDirect = 1;
inline constexpr std::uint32_t kMirror = 2;

template <class Part>
Word word_of(const Complex<Part>& value, bool valid = true, bool overflow = false) {
  return {{OneLane::all(value.re), OneLane::all(value.im)}, valid, overflow};
}

inline Bin bin_of(const Word& word) { return {word.data.re[0], word.data.im[0]}; }

/// Precondition: the word has at most 32 bits.
inline Sample sample_of(const Word& word) {
  return {static_cast<std::int32_t>(word.data.re[0]), static_cast<std::int32_t>(word.data.im[0])};
}

/// Adds the registers `<prefix>re_q<suffix>` and `<prefix>im_q<suffix>`.
template <class Part>
void list_complex(RegisterList& list, const std::string& prefix, const Complex<Part>& value,
                  int width, const std::string& suffix = "") {
  list.registers.push_back({prefix + "re_q" + suffix, {&value.re, sizeof(Part), width}, true});
  list.registers.push_back({prefix + "im_q" + suffix, {&value.im, sizeof(Part), width}, true});
}

/// The same for each of `count` values, with its index.
template <class Array>
void list_complex_array(RegisterList& list, const std::string& prefix, const Array& values,
                        int count, int width) {
  for (int i = 0; i < count; ++i) {
    list_complex(list, prefix, values[i], width, "[" + std::to_string(i) + "]");
  }
}

/// A RAM of complex words, as a register list describes it.
template <class Part>
Memory complex_memory(const std::string& name, const Complex<Part>* cells, std::size_t depth,
                      int width, const std::uint32_t& written) {
  return {name, depth, {cells, sizeof(Part), width}, 2, sizeof(*cells), &written};
}

/// From the ring control to the filters.
struct RingStep {
  bool turn = false;    ///< the rings turn on the next enabled edge
  bool first = false;   ///< that is turn 0
  bool valid = false;   ///< the rings hold a step
  bool wanted = false;  ///< that gives a wanted bin

  friend bool operator==(const RingStep& a, const RingStep& b) {
    return std::tie(a.turn, a.first, a.valid, a.wanted) ==
           std::tie(b.turn, b.first, b.valid, b.wanted);
  }

  friend void list_fields(FieldList& list, const RingStep& step) {
    list.add("turn", step.turn);
    list.add("first", step.first);
    list.add("step", step.valid);
    list.add("wanted", step.wanted);
  }
};

/// From the combiner to the output permuter: z(index) and its mirror.
struct BinPair {
  std::array<Bin, 2> bins;
  std::uint32_t index = 0;
  std::uint32_t wanted = 0;  ///< kDirect and kMirror
  bool valid = false;
  bool last = false;  ///< of its frame
  bool overflow = false;

  friend bool operator==(const BinPair& a, const BinPair& b) {
    return std::tie(a.bins, a.index, a.wanted, a.valid, a.last, a.overflow) ==
           std::tie(b.bins, b.index, b.wanted, b.valid, b.last, b.overflow);
  }

  friend void list_fields(FieldList& list, const BinPair& pair) {
    list.add("valid", pair.valid);
    list.add("last", pair.last);
    list.add("overflow", pair.overflow);
    list.add("wanted", pair.wanted, 2);
    list.add("index", pair.index, list.more_bits());
    for (int side = 0; side < 2; ++side) {
      list.add("re", side, {&pair.bins[side].re, sizeof(Bin::re), list.bits()});
      list.add("im", side, {&pair.bins[side].im, sizeof(Bin::im), list.bits()});
    }
  }
};

}  // namespace fftsim::prime
