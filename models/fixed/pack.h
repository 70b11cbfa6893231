#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#include "models/fixed/simd.h"

namespace fftsim {

/// `N` integers that every operator treats alike, held in registers of `PerPart` each.
///
///     auto ramp = Pack<std::int32_t, 8, 8>::generate([](int lane) { return lane; });
///     auto sums = ramp + ramp.swapped<1>();    // 1, 1, 5, 5, 9, 9, 13, 13
template <class ElementType, int N, int PerPart>
struct Pack {
  using Element = ElementType;
  using Part = simd::Vector<Element, PerPart>;

  static constexpr int kLanes = N;
  static constexpr int kPerPart = PerPart;
  static constexpr int kParts = N / PerPart;
  static constexpr bool kVector = PerPart > 1;

  // A std::array would lose the alignment of a vector that the plain architecture lacks.
  alignas(sizeof(Part)) Part parts[kParts] = {};  // NOLINT(modernize-avoid-c-arrays)

  /// Lane i holds `value(i)`.
  template <class Value>
  static Pack generate(const Value& value) {
    return by_part([&](int part) { return generate_part(part, value, PartIndices()); });
  }

  /// All ones in the lanes where `chosen(i)`, else zero: a mask for `select`.
  template <class Chosen>
  static Pack where(const Chosen& chosen) {
    return generate([&](int lane) { return chosen(lane) ? -1 : 0; });
  }

  Element operator[](int lane) const {
    if constexpr (kVector) {
      return parts[lane / PerPart][lane % PerPart];
    } else {
      return parts[lane];
    }
  }

  /// Where a lane lives, for a register list.
  const Element* address(int lane) const { return reinterpret_cast<const Element*>(parts) + lane; }

  /// Lane i takes lane `Source(i)`.
  template <int (*Source)(int)>
  Pack permuted() const {
    if constexpr (kVector) {
      return shuffled<Source>(std::make_integer_sequence<int, kParts>());
    } else {
      return generate([this](int lane) { return parts[Source(lane)]; });
    }
  }

  /// Lane i takes lane i ^ Distance.
  template <int Distance>
  Pack swapped() const {
    return permuted<partner<Distance>>();
  }

  /// Lane i takes lane i ^ distance.
  Pack swapped(int distance) const {
#if defined(__GNUC__) && !defined(__clang__)
    if constexpr (kVector) {
      const Pack sources = generate([](int lane) { return lane; }) ^ distance;
      return by_part(
          [&](int p) { return __builtin_shuffle(parts[0], parts[kParts - 1], sources.parts[p]); });
    }
#endif
    return generate([&](int lane) { return (*this)[lane ^ distance]; });
  }

  friend Pack operator+(const Pack& a, const Pack& b) {
    return by_part([&](int p) { return a.parts[p] + b.parts[p]; });
  }
  friend Pack operator-(const Pack& a, const Pack& b) {
    return by_part([&](int p) { return a.parts[p] - b.parts[p]; });
  }
  friend Pack operator&(const Pack& a, const Pack& b) {
    return by_part([&](int p) { return a.parts[p] & b.parts[p]; });
  }
  friend Pack operator|(const Pack& a, const Pack& b) {
    return by_part([&](int p) { return a.parts[p] | b.parts[p]; });
  }
  friend Pack operator^(const Pack& a, const Pack& b) {
    return by_part([&](int p) { return a.parts[p] ^ b.parts[p]; });
  }
  friend Pack operator-(const Pack& a) { return Pack() - a; }

  friend Pack operator+(const Pack& a, std::int64_t b) { return a + all(b); }
  friend Pack operator&(const Pack& a, std::int64_t b) { return a & all(b); }
  friend Pack operator^(const Pack& a, std::int64_t b) { return a ^ all(b); }

  friend Pack operator>>(const Pack& a, int bits) {
    return by_part([&](int p) { return a.parts[p] >> bits; });
  }
  friend Pack operator<<(const Pack& a, int bits) {
    if constexpr (kVector) {
      return by_part([&](int p) { return a.parts[p] << bits; });
    } else {  // shifting a negative scalar is undefined
      return by_part([&](int p) { return a.parts[p] * (Element{1} << bits); });
    }
  }

  static Pack all(std::int64_t value) {
    return by_part([value](int) { return Part{} + static_cast<Element>(value); });
  }

  /// `a` where `mask` is all ones, `b` where it is zero.
  friend Pack select(const Pack& mask, const Pack& a, const Pack& b) {
    return b ^ ((a ^ b) & mask);
  }

  /// `-a` where `mask` is all ones, `a` where it is zero.
  friend Pack negate_where(const Pack& mask, const Pack& a) { return (a ^ mask) - mask; }

  /// Whether a lane is not zero.
  friend bool any(const Pack& a) {
    Part merged = a.parts[0];
    for (int p = 1; p < kParts; ++p) merged |= a.parts[p];
    if constexpr (kVector) {
      constexpr int kHalves = sizeof(Part) / 8;
      const auto pieces = reinterpret_cast<simd::Vector<std::uint64_t, kHalves>>(merged);
      std::uint64_t bits = 0;
      for (int i = 0; i < kHalves; ++i) bits |= pieces[i];
      return bits != 0;
    } else {
      return merged != 0;
    }
  }

  friend bool operator==(const Pack& a, const Pack& b) { return !any(a ^ b); }

  /// Part p holds `value(p)`.
  template <class Value>
  static Pack by_part(const Value& value) {
    Pack result;
    for (int p = 0; p < kParts; ++p) result.parts[p] = value(p);
    return result;
  }

 private:
  using PartIndices = std::make_integer_sequence<int, PerPart>;

  template <int Distance>
  static constexpr int partner(int lane) {
    return lane ^ Distance;
  }

  template <class Value, int... I>
  static Part generate_part(int part, const Value& value, std::integer_sequence<int, I...>) {
    return Part{static_cast<Element>(value(part * PerPart + I))...};
  }

  template <int (*Source)(int), int... P>
  Pack shuffled(std::integer_sequence<int, P...>) const {
    static_assert(kParts <= 2, "a shuffle has two operands");
    return {{shuffled_part<Source, P>(PartIndices())...}};
  }

  template <int (*Source)(int), int P, int... I>
  Part shuffled_part(std::integer_sequence<int, I...>) const {
    return __builtin_shufflevector(parts[0], parts[kParts - 1], Source(P * PerPart + I)...);
  }
};

}  // namespace fftsim
