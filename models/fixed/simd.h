// The vector unit: whether this processor has one, and how code comes to run on it.
//
// The program is compiled for the plain architecture. On x86-64, `simd::run` inlines its argument
// into a function that is compiled for AVX2, so that no other code can use those instructions.
#pragma once

#include <cstdint>

#if defined(__x86_64__)
#include <immintrin.h>
#define FFTSIM_SIMD_TARGET [[gnu::target("avx2,popcnt")]]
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

using Words = Vector<std::int32_t, 4>;
using DoubleWords = Vector<std::uint64_t, 4>;

inline bool available() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") != 0;
#else
  return true;
#endif
}

/// Calls `work()` with the vector unit in use. Precondition: `available()`.
template <class Work>
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES void run(const Work& work) {
  work();
}

// The two operations that compilers do not find by themselves. They take references, because
// the way to pass a vector by value depends on the target.

FFTSIM_SIMD_TARGET inline void sign_extend(const Words& words, DoubleWords& result) {
#if defined(__x86_64__)
  result = reinterpret_cast<DoubleWords>(_mm256_cvtepi32_epi64(reinterpret_cast<__m128i>(words)));
#else
  result = __builtin_convertvector(words, DoubleWords);
#endif
}

/// Precondition: `a` and `b` hold sign-extended 32-bit words.
FFTSIM_SIMD_TARGET inline void multiply(const DoubleWords& a, const DoubleWords& b,
                                        DoubleWords& result) {
#if defined(__x86_64__)
  result = reinterpret_cast<DoubleWords>(
      _mm256_mul_epi32(reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
#else
  result = a * b;
#endif
}

}  // namespace fftsim::simd
