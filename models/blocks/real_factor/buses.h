// What passes between the blocks of the real-factor FFT.
#pragma once

#include <cstdint>
#include <tuple>
#include <type_traits>

#include "models/blocks/in_place/buses.h"

namespace fftsim::real_factor {

using in_place::list_complex;
using in_place::OneLane;
using in_place::Step;
using in_place::Word;
using in_place::word_of;

/// Blocks hold each component in a `Part`, of 32 or 64 bits, and a product in twice as many.
template <class Part>
using ProductOf = std::conditional_t<sizeof(Part) == 4, std::int64_t, Int128>;

/// Precondition: both components fit.
template <class Part, class Wider>
Complex<Part> parts(Wider re, Wider im) {
  return {static_cast<Part>(re), static_cast<Part>(im)};
}

// The bits of a control word, which says what the butterfly does with a word from the RAM.
inline constexpr std::uint32_t kValid = 1;
inline constexpr std::uint32_t kMultiply = 2;
// For the fold stage.
inline constexpr std::uint32_t kDouble = 4;
inline constexpr std::uint32_t kSubtract = 8;  ///< the word two before, or in K the last result
// For the pair stage.
inline constexpr std::uint32_t kJoin = 16;     ///< it and the word before give sum and difference
inline constexpr std::uint32_t kReverse = 32;  ///< the difference is this word less the one before
inline constexpr std::uint32_t kTimesJ = 64;   ///< before they are joined
inline constexpr std::uint32_t kTimesMinusJ = 128;

/// The control words of the operands under way, a byte each. A word sheds the bits that it has
/// used.
struct Controls {
  /// Where the operand is about to go. At kHeld it waits in the pair stage for its second clock.
  enum Stage { kRam, kPair, kHeld, kFold, kProduct };

  std::uint64_t line = 0;

  std::uint32_t at(Stage stage) const { return line >> 8 * stage & 0xff; }
  void advance(std::uint32_t control) { line = (line << 8 | control) & 0x03'0f'0f'ff'ff; }

  void list_registers(RegisterList& list) const {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(&line);
    list.add("ram_control_q", bytes[kRam], 8);
    list.add("pair_control_q", bytes[kPair], 8);
    list.add("held_control_q", bytes[kHeld], 4);
    list.add("fold_control_q", bytes[kFold], 4);
    list.add("product_control_q", bytes[kProduct], 2);
  }

  friend bool operator==(const Controls& a, const Controls& b) { return a.line == b.line; }

  friend void list_fields(FieldList& list, const Controls& controls) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(&controls.line);
    list.add("ram", bytes[kRam], 8);
    list.add("pair", bytes[kPair], 8);
    list.add("held", bytes[kHeld], 4);
    list.add("fold", bytes[kFold], 4);
    list.add("product", bytes[kProduct], 2);
  }
};

/// From the address generator to the RAM and the ROM.
struct Addresses {
  std::uint32_t read = 0;
  std::uint32_t write = 0;
  std::uint32_t cosine = 0;
  bool read_bin = false;  ///< for the rotator, from both
  bool upper = false;     ///< the bin that was read last is from the RAM's upper half

  friend bool operator==(const Addresses& a, const Addresses& b) {
    return std::tie(a.read, a.write, a.cosine, a.read_bin, a.upper) ==
           std::tie(b.read, b.write, b.cosine, b.read_bin, b.upper);
  }

  friend void list_fields(FieldList& list, const Addresses& addresses) {
    list.add("read", addresses.read, list.bits());
    list.add("write", addresses.write, list.bits());
    list.add("cosine", addresses.cosine, list.bits() - 1);
    list.add("read_bin", addresses.read_bin);
    list.add("upper", addresses.upper);
  }
};

}  // namespace fftsim::real_factor
