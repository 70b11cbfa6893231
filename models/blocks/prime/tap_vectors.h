// The taps of a filter, four to a vector register.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

#include "models/fixed/simd.h"
#include "models/fixed/word.h"

namespace fftsim::prime {

/// Neighbouring taps that share a sum.
inline constexpr int kGroupBits = 3;
inline constexpr int kGroup = 1 << kGroupBits;

constexpr int groups_of(int terms) { return (terms + kGroup - 1) / kGroup; }

/// Four samples, four products, or two complex sums.
using Quad = simd::Vector<std::uint64_t, 4>;
/// One complex sum.
using Duo = simd::Vector<std::uint64_t, 2>;

template <class Vector>
void load_vector(const void* from, Vector& vector) {
  using Stored [[gnu::may_alias, gnu::aligned(4)]] = Vector;
  vector = *static_cast<const Stored*>(from);
}

/// For a vector with several uses, which the compiler would otherwise load anew for each.
inline void load_once(const void* from, Quad& vector) {
  using Stored [[gnu::may_alias]] = Quad;
  vector = *static_cast<const volatile Stored*>(from);
}

template <class Vector>
void store_vector(const Vector& vector, void* to) {
  using Stored [[gnu::may_alias, gnu::aligned(4)]] = Vector;
  *static_cast<Stored*>(to) = vector;
}

/// Starts an array on a cache line, so that no group straddles two.
template <class Value>
struct LineAllocator {
  using value_type = Value;
  static constexpr std::align_val_t kLine{64};

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  Value* allocate(std::size_t count) {
    return static_cast<Value*>(::operator new(count * sizeof(Value), kLine));
  }
  void deallocate(Value* values, std::size_t /*count*/) { ::operator delete(values, kLine); }

  friend bool operator==(LineAllocator /*a*/, LineAllocator /*b*/) { return true; }
  friend bool operator!=(LineAllocator /*a*/, LineAllocator /*b*/) { return false; }
};

template <class Value>
using LineArray = std::vector<Value, LineAllocator<Value>>;

/// A word for each tap. Those that fill up the last tile are no registers, and do not matter.
///
/// Two groups make a tile of four vectors. Vector k holds taps k and k + 4 of the first group in
/// its low half, and those of the second in its high half. Three of the four thus move up as they
/// are, and a group's products add up within one half.
class TapWords {
 public:
  static constexpr int kPerVector = 4;
  static constexpr int kTile = 2 * kGroup;

  explicit TapWords(int taps)
      : taps_(taps), last_(place_of(taps - 1)), words_((taps + kTile - 1) & -kTile) {}

  /// Tap r + 1 takes tap r of `from`, which may be this, and tap 0 takes `entering`.
  void move_up(const TapWords& from, Sample entering) {
    const Sample* source = from.begin();
    const Sample* const source_end = from.end();
    Sample* target = words_.data();
    const auto word = __builtin_bit_cast(std::uint64_t, entering);
    Quad below = {word, word, word, word};
    do {
      Quad top;
      load_vector(source + kTile - kPerVector, top);
#pragma GCC unroll 4
      for (int k = kTile - kPerVector; k > 0; k -= kPerVector) {
        Quad four;
        load_vector(source + k - kPerVector, four);
        store_vector(four, target + k);
      }
      const Quad groups_below = __builtin_shufflevector(below, top, 2, 3, 4, 5);
      store_vector(__builtin_shufflevector(groups_below, top, 1, 4, 3, 6), target);
      below = top;
      source += kTile;
      target += kTile;
    } while (source != source_end);
  }

  Sample& operator[](int tap) { return words_[place_of(tap)]; }
  const Sample& operator[](int tap) const { return words_[place_of(tap)]; }
  const Sample& last() const { return words_[last_]; }
  int taps() const { return taps_; }

  /// The tiles, as they lie in memory.
  const Sample* begin() const { return words_.data(); }
  const Sample* end() const { return words_.data() + words_.size(); }

 private:
  static int place_of(int tap) {
    return tap - tap % kTile + tap % kPerVector * kPerVector + tap % kTile / kPerVector;
  }

  int taps_;
  int last_;
  LineArray<Sample> words_;
};

}  // namespace fftsim::prime
