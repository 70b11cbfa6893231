#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "models/fixed/simd.h"
#include "models/fixed/word.h"

namespace fftsim {

/// `N` integers that every operator treats alike, held in registers of `PerPart` each.
/// `Interleaved`, two registers in turn take the even and the odd ones of their lanes; then only
/// the operators and `address` apply. One that `HoldsProducts` is its own type of products.
///
///     auto ramp = Pack<std::int32_t, 8, 8>::generate([](int lane) { return lane; });
///     auto sums = ramp + ramp.swapped<1>();    // 1, 1, 5, 5, 9, 9, 13, 13
template <class ElementType, int N, int PerPart, bool Interleaved = false,
          bool HoldsProducts = false>
struct Pack {
  using Element = ElementType;
  using Part = simd::Vector<Element, PerPart>;

  static constexpr int kLanes = N;
  static constexpr int kPerPart = PerPart;
  static constexpr int kParts = N / PerPart;
  static constexpr bool kVector = PerPart > 1;
  static constexpr bool kHoldsProducts = HoldsProducts;

  // A std::array would lose the alignment of a vector that the plain architecture lacks.
  alignas(sizeof(Part)) Part parts[kParts] = {};  // NOLINT(modernize-avoid-c-arrays)

  constexpr Pack() = default;
  ~Pack() = default;

  // A compiler copies a whole struct in pieces of 16 bytes, and a load of 32 must then wait for
  // both stores to finish. So these copy register by register.
  constexpr Pack(const Pack& other) : Pack(other, std::make_integer_sequence<int, kParts>()) {}
  Pack& operator=(const Pack& other) {  // NOLINT(bugprone-unhandled-self-assignment,cert-oop54-cpp)
    for (int p = 0; p < kParts; ++p) parts[p] = other.parts[p];
    return *this;
  }

  /// Lane i holds `value(i)`.
  template <class Value>
  static constexpr Pack generate(const Value& value) {
    return generate_parts(value, std::make_integer_sequence<int, kParts>());
  }

  /// All ones in the lanes where `chosen(i)`, else zero: a mask for `select`.
  template <class Chosen>
  static constexpr Pack where(const Chosen& chosen) {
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
  const Element* address(int lane) const {
    const int within = lane % (2 * PerPart);
    const int slot = Interleaved ? lane - within + within % 2 * PerPart + within / 2 : lane;
    return reinterpret_cast<const Element*>(parts) + slot;
  }

  /// Lane i takes lane `Source(i)`.
  template <int (*Source)(int)>
  Pack permuted() const {
    if constexpr (kVector) {
      return shuffled<Source>(std::make_integer_sequence<int, kParts>());
    } else {
      return generate([this](int lane) { return parts[Source(lane)]; });
    }
  }

  /// Lane i is that of `other` where `Chosen(i)`, and else stays.
  template <bool (*Chosen)(int)>
  Pack with(const Pack& other) const {
    if constexpr (kVector) {
      return blended<Chosen>(other, std::make_integer_sequence<int, kParts>());
    } else {
      return generate([&](int lane) { return Chosen(lane) ? other.parts[lane] : parts[lane]; });
    }
  }

  /// Lane i takes lane i ^ Distance.
  template <int Distance>
  Pack swapped() const {
    return permuted<partner<Distance>>();
  }

  /// Lane i takes lane i ^ distance.
  Pack swapped(int distance) const {
    if constexpr (kVector) {
      Pack result;
      for (int p = 0; p < kParts; ++p)
        simd::swap_words(parts[(p ^ distance >> ceil_log2(PerPart)) & (kParts - 1)],
                         distance & (PerPart - 1), result.parts[p]);
      return result;
    } else {
      return generate([&](int lane) { return parts[(lane ^ distance) & (N - 1)]; });
    }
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
  friend Pack operator>>(const Pack& a, const Pack& bits) {
    return by_part([&](int p) { return a.parts[p] >> bits.parts[p]; });
  }
  friend Pack operator<<(const Pack& a, int bits) {
    if constexpr (kVector) {
      return by_part([&](int p) { return a.parts[p] << bits; });
    } else {  // shifting a negative scalar is undefined
      return by_part([&](int p) { return a.parts[p] * (Element{1} << bits); });
    }
  }

  static Pack all(std::int64_t value) {
    Part part{};
    if constexpr (kVector) {
      simd::broadcast(static_cast<Element>(value), part);
    } else {
      part = value;
    }
    return by_part([&](int) { return part; });
  }

  /// `a` where `mask` is all ones, `b` where it is zero.
  friend Pack select(const Pack& mask, const Pack& a, const Pack& b) {
    return b ^ ((a ^ b) & mask);
  }

  /// Each lane times that of `signs`, which is 1 or -1.
  Pack signed_by(const Pack& signs) const {
    Pack result;
    for (int p = 0; p < kParts; ++p) {
      if constexpr (kVector && sizeof(Element) == 8) {
        const Part negative = signs.parts[p] >> 1;
        result.parts[p] = (parts[p] ^ negative) - negative;
      } else if constexpr (kVector) {
        simd::apply_signs(parts[p], signs.parts[p], result.parts[p]);
      } else {
        result.parts[p] = parts[p] * signs.parts[p];
      }
    }
    return result;
  }

  /// `-a` where `mask` is all ones, `a` where it is zero.
  friend Pack negate_where(const Pack& mask, const Pack& a) { return (a ^ mask) - mask; }

  /// All ones where `a` is zero, and zero elsewhere.
  friend Pack zeros_of(const Pack& a) {
    Pack result;
    for (int p = 0; p < kParts; ++p) {
      if constexpr (kVector) {
        simd::find_zeros(a.parts[p], result.parts[p]);
      } else {
        result.parts[p] = a.parts[p] == 0 ? -1 : 0;
      }
    }
    return result;
  }

  friend Pack clamped(const Pack& a, const Pack& least, const Pack& most) {
    Pack result;
    for (int p = 0; p < kParts; ++p) {
      if constexpr (kVector) {
        simd::clamp(a.parts[p], least.parts[p], most.parts[p], result.parts[p]);
      } else {
        result.parts[p] = std::clamp(a.parts[p], least.parts[p], most.parts[p]);
      }
    }
    return result;
  }

  /// Whether a lane is not zero.
  friend bool any(const Pack& a) {
    Part merged = a.parts[0];
    for (int p = 1; p < kParts; ++p) merged |= a.parts[p];
    if constexpr (kVector) {
      return simd::any(merged);
    } else {
      return merged != 0;
    }
  }

  friend bool operator==(const Pack& a, const Pack& b) {
    // A loop, since std::equal calls memcmp, and SystemC compares on every write.
    for (int lane = 0; lane < N; ++lane) {
      if (a.address(0)[lane] != b.address(0)[lane]) return false;
    }
    return true;
  }

  /// Part p holds `value(p)`.
  template <class Value>
  static Pack by_part(const Value& value) {
    Pack result;
    for (int p = 0; p < kParts; ++p) result.parts[p] = value(p);
    return result;
  }

 private:
  using PartIndices = std::make_integer_sequence<int, PerPart>;

  template <class... Parts>
  constexpr explicit Pack(std::in_place_t /*tag*/, const Parts&... values) : parts{values...} {}

  template <int... P>
  constexpr Pack(const Pack& other, std::integer_sequence<int, P...>) : parts{other.parts[P]...} {}

  template <int Distance>
  static constexpr int partner(int lane) {
    return lane ^ Distance;
  }

  template <class Value, int... P>
  static constexpr Pack generate_parts(const Value& value, std::integer_sequence<int, P...>) {
    return Pack(std::in_place, generate_part(P, value, PartIndices())...);
  }

  template <class Value, int... I>
  static constexpr Part generate_part(int part, const Value& value,
                                      std::integer_sequence<int, I...>) {
    return Part{static_cast<Element>(value(part * PerPart + I))...};
  }

  template <bool (*Chosen)(int), int... P>
  Pack blended(const Pack& other, std::integer_sequence<int, P...>) const {
    return Pack(std::in_place, blended_part<Chosen, P>(other, PartIndices())...);
  }

  template <bool (*Chosen)(int), int P, int... I>
  Part blended_part(const Pack& other, std::integer_sequence<int, I...>) const {
    return __builtin_shufflevector(parts[P], other.parts[P],
                                   (Chosen(P * PerPart + I) ? PerPart + I : I)...);
  }

  template <int (*Source)(int), int... P>
  Pack shuffled(std::integer_sequence<int, P...>) const {
    static_assert(kParts <= 4, "a shuffle has two operands, and a blend joins two shuffles");
    return Pack(std::in_place, shuffled_part<Source, P>(PartIndices())...);
  }

  template <int (*Source)(int), int P, int... I>
  Part shuffled_part(std::integer_sequence<int, I...>) const {
    if constexpr (kParts <= 2) {
      return __builtin_shufflevector(parts[0], parts[kParts - 1], Source(P * PerPart + I)...);
    } else {
      constexpr int kHalf = 2 * PerPart;
      const Part low =
          __builtin_shufflevector(parts[0], parts[1], Source(P * PerPart + I) % kHalf...);
      const Part high =
          __builtin_shufflevector(parts[2], parts[3], Source(P * PerPart + I) % kHalf...);
      return __builtin_shufflevector(low, high, (Source(P * PerPart + I) / kHalf * PerPart + I)...);
    }
  }
};

}  // namespace fftsim
