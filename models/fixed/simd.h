// The vector unit: whether this processor has one, and how code comes to run on it.
//
// The program is compiled for the plain architecture. On x86-64, `simd::run` inlines its argument
// into a function that is compiled for AVX2, so that no other code can use those instructions.
#pragma once

#include <cstdint>
#include <cstring>
#include <initializer_list>

#if defined(__x86_64__)
#include <immintrin.h>
#include <array>
#include <cstdlib>
#include <string_view>
#include <type_traits>
#define FFTSIM_SIMD_TARGET [[gnu::target("avx2,bmi,bmi2,popcnt")]]
#else
#define FFTSIM_SIMD_TARGET
#endif

// Under a sanitizer, inlining a whole datapath takes minutes to compile.
#if defined(__SANITIZE_ADDRESS__)
#define FFTSIM_INLINE_CALLEES
#else
#define FFTSIM_INLINE_CALLEES [[gnu::flatten]]
#endif

namespace fftsim::simd {

template <class Element, int Count>
struct VectorType {
  using Type [[gnu::vector_size(sizeof(Element) * Count)]] = Element;
};
template <class Element>
struct VectorType<Element, 1> {
  using Type = Element;
};

/// `Count` elements in one register.
template <class Element, int Count>
using Vector = typename VectorType<Element, Count>::Type;

/// A processor that has one kind has those before it. Only toggles are counted with the last.
enum Unit { kPlain, kAvx2, kAvx512 };

/// The best that this processor has, unless FFTSIM_VECTORS names a lesser: "none" or "avx2".
inline Unit best_unit() {
  static const Unit kBest = [] {
    const char* const variable = std::getenv("FFTSIM_VECTORS");
    const std::string_view most = variable == nullptr ? "" : variable;
    if (most == "none") return kPlain;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") == 0 || __builtin_cpu_supports("bmi2") == 0) return kPlain;
    if (most != "avx2" && __builtin_cpu_supports("avx512vpopcntdq") != 0 &&
        __builtin_cpu_supports("avx512vbmi") != 0) {
      return kAvx512;
    }
#endif
    return kAvx2;  // or whatever the compiler makes of its vectors on another architecture
  }();
  return kBest;
}

inline bool available() { return best_unit() != kPlain; }

/// Calls `work()` with the vector unit in use. Precondition: `available()`.
template <class Work>
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES void run(Work work) {
  work();
}

// The operations that a compiler does badly unless it knows the target from the start. They take
// references, because the way to pass a vector by value depends on the target.

template <class Element, class Result>
FFTSIM_SIMD_TARGET inline void broadcast(Element value, Result& result) {
  result = Result{} + value;
}

/// Element i takes the 8 bytes at `addresses[i]`.
template <class Result, class... Object>
FFTSIM_SIMD_TARGET inline void gather(Result& result, const Object*... addresses) {
  const auto load = [](const void* address) {
    std::uint64_t value = 0;
    std::memcpy(&value, address, sizeof(value));
    return value;
  };
  result = Result{load(addresses)...};
}

/// Each double word takes its low half from `low` and its high half from `high`.
template <class Bits>
FFTSIM_SIMD_TARGET inline void merge_halves(const Bits& low, const Bits& high, Bits& result) {
  using Words = Vector<std::int32_t, sizeof(Bits) / 4>;
  const auto a = reinterpret_cast<Words>(low);
  const auto b = reinterpret_cast<Words>(high);
  if constexpr (sizeof(Bits) == 32) {
    result = reinterpret_cast<Bits>(__builtin_shufflevector(a, b, 0, 9, 2, 11, 4, 13, 6, 15));
  } else {
    result = reinterpret_cast<Bits>(__builtin_shufflevector(a, b, 0, 5, 2, 7));
  }
}

/// `evens` takes words 0, 2, 4, ... of those at `from`, and `odds` the others.
template <class Words>
FFTSIM_SIMD_TARGET inline void load_pairs(const void* from, Words& evens, Words& odds) {
  using Stored [[gnu::may_alias, gnu::aligned(4)]] = Words;
  const Words a = static_cast<const Stored*>(from)[0];
  const Words b = static_cast<const Stored*>(from)[1];
  if constexpr (sizeof(Words) == 32) {
    const Words low = __builtin_shufflevector(a, b, 0, 1, 2, 3, 8, 9, 10, 11);
    const Words high = __builtin_shufflevector(a, b, 4, 5, 6, 7, 12, 13, 14, 15);
    // As floats, each is one instruction.
    const auto x = reinterpret_cast<Vector<float, 8>>(low);
    const auto y = reinterpret_cast<Vector<float, 8>>(high);
    evens = reinterpret_cast<Words>(__builtin_shufflevector(x, y, 0, 2, 8, 10, 4, 6, 12, 14));
    odds = reinterpret_cast<Words>(__builtin_shufflevector(x, y, 1, 3, 9, 11, 5, 7, 13, 15));
  } else {
    evens = __builtin_shufflevector(a, b, 0, 2, 4, 6);
    odds = __builtin_shufflevector(a, b, 1, 3, 5, 7);
  }
}

/// The reverse of `load_pairs`.
template <class Words>
FFTSIM_SIMD_TARGET inline void store_pairs(const Words& evens, const Words& odds, void* to) {
  using Stored [[gnu::may_alias, gnu::aligned(4)]] = Words;
  if constexpr (sizeof(Words) == 32) {
    static_cast<Stored*>(to)[0] = __builtin_shufflevector(evens, odds, 0, 8, 1, 9, 2, 10, 3, 11);
    static_cast<Stored*>(to)[1] = __builtin_shufflevector(evens, odds, 4, 12, 5, 13, 6, 14, 7, 15);
  } else {
    static_cast<Stored*>(to)[0] = __builtin_shufflevector(evens, odds, 0, 4, 1, 5);
    static_cast<Stored*>(to)[1] = __builtin_shufflevector(evens, odds, 2, 6, 3, 7);
  }
}

/// The full products of the low halves of double words, as signed numbers.
template <class Bits>
FFTSIM_SIMD_TARGET inline void multiply_low_halves(const Bits& a, const Bits& b, Bits& result) {
#if defined(__x86_64__)
  if constexpr (sizeof(Bits) == 32) {
    result = reinterpret_cast<Bits>(
        _mm256_mul_epi32(reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
  } else {
    result = reinterpret_cast<Bits>(
        _mm_mul_epi32(reinterpret_cast<__m128i>(a), reinterpret_cast<__m128i>(b)));
  }
#else
  using Signed = Vector<std::int64_t, sizeof(Bits) / 8>;
  result = reinterpret_cast<Bits>((reinterpret_cast<Signed>(a << 32) >> 32) *
                                  (reinterpret_cast<Signed>(b << 32) >> 32));
#endif
}

/// The low 64 bits of each product, where each of `factors` fits 32 bits.
template <class Words>
FFTSIM_SIMD_TARGET inline void multiply_by_short(const Words& words, const Words& factors,
                                                 Words& result) {
  using Bits = Vector<std::uint64_t, sizeof(Words) / 8>;
  const auto bits = reinterpret_cast<Bits>(words);
  Bits low;
  Bits high;
  multiply_low_halves(bits & 0x7fffffff, reinterpret_cast<Bits>(factors), low);
  multiply_low_halves(bits >> 31, reinterpret_cast<Bits>(factors), high);
  result = reinterpret_cast<Words>(low + (high << 31));
}

/// All ones in each word that is zero, and zero in the others.
template <class Words>
FFTSIM_SIMD_TARGET inline void find_zeros(const Words& words, Words& result) {
  result = reinterpret_cast<Words>(words == 0);
}

template <class Words>
FFTSIM_SIMD_TARGET inline void clamp(const Words& words, const Words& least, const Words& most,
                                     Words& result) {
  const Words floored = words < least ? least : words;
  result = floored > most ? most : floored;
}

/// Word i takes word i ^ distance.
template <class Words>
FFTSIM_SIMD_TARGET inline void swap_words(const Words& words, int distance, Words& result) {
  constexpr int kHalves = sizeof(words[0]) / 4;
#if defined(__x86_64__)
  if constexpr (sizeof(Words) == 32) {
    const __m256i sources =
        _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7) ^ _mm256_set1_epi32(kHalves * distance);
    result = reinterpret_cast<Words>(
        _mm256_permutevar8x32_epi32(reinterpret_cast<__m256i>(words), sources));
  } else {
    const __m128i sources = _mm_setr_epi32(0, 1, 2, 3) ^ _mm_set1_epi32(kHalves * distance);
    result = reinterpret_cast<Words>(_mm_permutevar_ps(reinterpret_cast<__m128>(words), sources));
  }
#else
  for (int i = 0; i < static_cast<int>(sizeof(Words)) / 4 / kHalves; ++i)
    result[i] = words[i ^ distance];
#endif
}

/// The two words at `from`, in 64 bits each.
template <class Word>
FFTSIM_SIMD_TARGET inline Vector<std::int64_t, 2> load_long_pair(const Word* from) {
  using Stored [[gnu::may_alias, gnu::aligned(4)]] = Vector<Word, 2>;
  return __builtin_convertvector(*reinterpret_cast<const Stored*>(from), Vector<std::int64_t, 2>);
}

/// Word i of `firsts` and of `seconds` take the pair of words at `pairs[i]`.
template <class Words, class Word>
FFTSIM_SIMD_TARGET inline void gather_long_pairs(
    const std::array<const Word*, sizeof(Words) / 8>& pairs, Words& firsts, Words& seconds) {
  const auto a = load_long_pair(pairs[0]);
  const auto b = load_long_pair(pairs[1]);
  if constexpr (sizeof(Words) == 32) {
    const Words even = __builtin_shufflevector(a, load_long_pair(pairs[2]), 0, 1, 2, 3);
    const Words odd = __builtin_shufflevector(b, load_long_pair(pairs[3]), 0, 1, 2, 3);
    firsts = __builtin_shufflevector(even, odd, 0, 4, 2, 6);
    seconds = __builtin_shufflevector(even, odd, 1, 5, 3, 7);
  } else {
    firsts = __builtin_shufflevector(a, b, 0, 2);
    seconds = __builtin_shufflevector(a, b, 1, 3);
  }
}

/// The reverse of `gather_long_pairs`.
template <class Words>
FFTSIM_SIMD_TARGET inline void scatter_long_pairs(
    const Words& firsts, const Words& seconds,
    const std::array<std::int64_t*, sizeof(Words) / 8>& pairs) {
  using Stored [[gnu::aligned(8)]] = Vector<std::int64_t, 2>;
  if constexpr (sizeof(Words) == 32) {
    const Words even = __builtin_shufflevector(firsts, seconds, 0, 4, 2, 6);
    const Words odd = __builtin_shufflevector(firsts, seconds, 1, 5, 3, 7);
    *reinterpret_cast<Stored*>(pairs[0]) = __builtin_shufflevector(even, even, 0, 1);
    *reinterpret_cast<Stored*>(pairs[1]) = __builtin_shufflevector(odd, odd, 0, 1);
    *reinterpret_cast<Stored*>(pairs[2]) = __builtin_shufflevector(even, even, 2, 3);
    *reinterpret_cast<Stored*>(pairs[3]) = __builtin_shufflevector(odd, odd, 2, 3);
  } else {
    *reinterpret_cast<Stored*>(pairs[0]) = __builtin_shufflevector(firsts, seconds, 0, 2);
    *reinterpret_cast<Stored*>(pairs[1]) = __builtin_shufflevector(firsts, seconds, 1, 3);
  }
}

/// Each of the 32-bit `words` times its sign, which is 1 or -1.
template <class Words>
FFTSIM_SIMD_TARGET inline void apply_signs(const Words& words, const Words& signs, Words& result) {
#if defined(__x86_64__)
  if constexpr (sizeof(Words) == 32) {
    result = reinterpret_cast<Words>(
        _mm256_sign_epi32(reinterpret_cast<__m256i>(words), reinterpret_cast<__m256i>(signs)));
  } else {
    result = reinterpret_cast<Words>(
        _mm_sign_epi32(reinterpret_cast<__m128i>(words), reinterpret_cast<__m128i>(signs)));
  }
#else
  result = words * signs;
#endif
}

/// Stores a[0], b[0], a[1], b[1], ... as sixteen 64-bit words.
FFTSIM_SIMD_TARGET inline void store_widened_pairs(const Vector<std::int32_t, 8>& a,
                                                   const Vector<std::int32_t, 8>& b,
                                                   std::int64_t* to) {
  const auto first = __builtin_shufflevector(a, b, 0, 8, 1, 9, 4, 12, 5, 13);
  const auto second = __builtin_shufflevector(a, b, 2, 10, 3, 11, 6, 14, 7, 15);

  for (const Vector<std::int32_t, 4>& words :
       {__builtin_shufflevector(first, first, 0, 1, 2, 3),
        __builtin_shufflevector(second, second, 0, 1, 2, 3),
        __builtin_shufflevector(first, first, 4, 5, 6, 7),
        __builtin_shufflevector(second, second, 4, 5, 6, 7)}) {
#if defined(__x86_64__)
    const __m256i wide = _mm256_cvtepi32_epi64(reinterpret_cast<__m128i>(words));
#else
    const auto wide = __builtin_convertvector(words, Vector<std::int64_t, 4>);
#endif
    using Unaligned [[gnu::aligned(8)]] = Vector<std::int64_t, 4>;
    *reinterpret_cast<Unaligned*>(to) = reinterpret_cast<Unaligned>(wide);
    to += 4;
  }
}

/// Whether a bit is set.
template <class Bits>
FFTSIM_SIMD_TARGET inline bool any(const Bits& bits) {
#if defined(__x86_64__)
  if constexpr (sizeof(Bits) == 32) {
    return _mm256_testz_si256(reinterpret_cast<__m256i>(bits), reinterpret_cast<__m256i>(bits)) ==
           0;
  } else {
    return _mm_testz_si128(reinterpret_cast<__m128i>(bits), reinterpret_cast<__m128i>(bits)) == 0;
  }
#else
  const auto pieces = reinterpret_cast<Vector<std::uint64_t, sizeof(Bits) / 8>>(bits);
  std::uint64_t merged = 0;
  for (std::size_t i = 0; i < sizeof(Bits) / 8; ++i) merged |= pieces[i];
  return merged != 0;
#endif
}

}  // namespace fftsim::simd
