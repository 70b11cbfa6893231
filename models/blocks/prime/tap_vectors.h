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

/// A word for each tap. Those that fill up the last group are no registers, and do not matter.
class TapWords {
 public:
  explicit TapWords(int taps)
      : taps_(taps), padded_(kGroup * groups_of(taps)), words_(padded_ + 1) {}

  /// Tap r + 1 takes tap r of `from`, which may be this, and tap 0 takes `entering`.
  void move_up(const TapWords& from, Sample entering) {
    const Sample* const source = from.data();
    Sample* const target = words_.data();
    Quad low;
    Quad high;
    for (std::ptrdiff_t r = padded_ - kGroup; r > 0; r -= kGroup) {
      load_vector(source + r + 3, high);
      load_vector(source + r - 1, low);
      store_vector(high, target + r + 4);
      store_vector(low, target + r);
    }
    // A store of the one word would hold up the next load of its vector.
    const Quad first = {__builtin_bit_cast(std::uint64_t, entering)};
    load_vector(source + 3, high);
    load_vector(source, low);
    low = __builtin_shufflevector(first, low, 0, 4, 5, 6);
    store_vector(high, target + 4);
    store_vector(low, target);
  }

  const Sample* data() const { return words_.data(); }
  const Sample& last() const { return words_[taps_ - 1]; }
  int taps() const { return taps_; }

 private:
  int taps_;
  std::ptrdiff_t padded_;
  LineArray<Sample> words_;  // and one more, for a load that starts at an imaginary part
};

}  // namespace fftsim::prime
