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

/// What the butterfly's pair stage does with a word: any of these bits.
enum PairOp : std::uint8_t {
  kJoin = 1,     ///< it and the word before become their sum and their difference
  kReverse = 2,  ///< the difference is this word minus the one before
  kTimesJ = 4,   ///< first of all
  kTimesMinusJ = 8,
};

/// What its fold stage does with a word x.
enum FoldOp : std::uint8_t {
  kKeep = 0,
  kDouble = 1,  ///< 2x
  kFold = 2,    ///< x, less the x of two clocks before, which was doubled
  kRecur = 3,   ///< 2x, less the result of the clock before
};

/// From the address generator to the RAM and the ROM.
struct Addresses {
  std::uint16_t read = 0;
  std::uint16_t write = 0;
  std::uint16_t cosine = 0;
  bool read_operand = false;
  bool read_bin = false;
  bool read_cosine = false;  ///< for the butterfly

  friend bool operator==(const Addresses& a, const Addresses& b) {
    return std::tie(a.read, a.write, a.cosine, a.read_operand, a.read_bin, a.read_cosine) ==
           std::tie(b.read, b.write, b.cosine, b.read_operand, b.read_bin, b.read_cosine);
  }
};

/// From the address generator to the butterfly: for each stage, about the word that enters it.
struct Controls {
  bool valid = false;  ///< the RAM offers an operand
  std::uint8_t pair = 0;
  std::uint8_t fold = kKeep;
  bool multiply = false;

  friend bool operator==(const Controls& a, const Controls& b) {
    return std::tie(a.valid, a.pair, a.fold, a.multiply) ==
           std::tie(b.valid, b.pair, b.fold, b.multiply);
  }
};

}  // namespace fftsim::real_factor
