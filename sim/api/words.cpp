#include "sim/api/words.h"

#include <fmt/format.h>

#include <cmath>
#include <cstring>
#if defined(__x86_64__)
#include <emmintrin.h>
#endif

#include "models/fixed/simd.h"
#include "sim/base/errors.h"

namespace fftsim {
namespace {

/// Added to a number of up to 52 bits, it rounds it, and leaves it in the low bits of the sum. So
/// these loops need no conversion and no branch, and the compiler makes vectors of them.
constexpr double kBias = 0x1.8p52;

template <class To, class From>
To same_bits(From from) {
  To to = 0;
  std::memcpy(&to, &from, sizeof(to));
  return to;
}

template <class Loop>
void in_vectors(const Loop& loop) {
  simd::available() ? simd::run(loop) : loop();
}

}  // namespace

bool to_samples(const std::int32_t* parts, std::size_t count, int bits, Sample* samples) {
  const auto half = static_cast<std::uint32_t>(power_of_two(bits - 1));
  std::uint32_t raised = 0;
  in_vectors([&raised, parts, count, half, samples] {
    std::uint32_t all = 0;
    for (std::size_t i = 0; i < count; ++i) {
      samples[i] = {parts[2 * i], parts[2 * i + 1]};
      all |= (parts[2 * i] + half) | (parts[2 * i + 1] + half);
    }
    raised = all;
  });
  return raised <= low_mask(bits);
}

bool to_samples(const double* parts, std::size_t count, int bits, Sample* samples) {
  const std::uint64_t least = same_bits<std::uint64_t>(kBias) - power_of_two(bits - 1);
  bool fits = false;
  in_vectors([&fits, parts, count, bits, least, samples] {
    auto* const words = reinterpret_cast<std::int32_t*>(samples);
    std::uint64_t raised = 0;
    std::uint64_t fractions = 0;
    const auto take = [&](std::size_t i) {
      const double sum = parts[i] + kBias;
      words[i] = static_cast<std::int32_t>(same_bits<std::uint64_t>(sum));
      raised |= same_bits<std::uint64_t>(sum) - least;
      fractions |= same_bits<std::uint64_t>(sum - kBias - parts[i]);
    };
    // The loop waits for memory, unless it asks ahead.
    constexpr std::size_t kLine = 8, kBlock = 8 * kLine, kAhead = 4 * kBlock;
    std::size_t first = 0;
    for (; first + kAhead + kBlock <= 2 * count; first += kBlock) {
      for (std::size_t i = 0; i < kBlock; i += kLine)
        __builtin_prefetch(&parts[first + kAhead + i]);
      for (std::size_t i = 0; i < kBlock; ++i) take(first + i);
    }
    for (; first < 2 * count; ++first) take(first);
    fits = raised >> bits == 0 && fractions << 1 == 0;
  });
  return fits;
}

void from_bins(const Bin* bins, std::size_t count, std::int64_t* parts) {
  std::memcpy(parts, bins, count * sizeof(Bin));
}

void from_bins(const Bin* bins, std::size_t count, double* parts) {
#if defined(__x86_64__)
  // A store that passes the cache by need not first read its line, and so takes half the time.
  if (reinterpret_cast<std::uintptr_t>(parts) % sizeof(__m128d) == 0) {
    for (std::size_t i = 0; i < count; ++i) {
      const __m128i bin = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&bins[i]));
      _mm_stream_pd(&parts[2 * i], _mm_castsi128_pd(bin + same_bits<std::int64_t>(kBias)) - kBias);
    }
    return _mm_sfence();
  }
#endif
  for (std::size_t i = 0; i < count; ++i) {
    parts[2 * i] = static_cast<double>(bins[i].re);
    parts[2 * i + 1] = static_cast<double>(bins[i].im);
  }
}

void require_word(double value, int bits, const char* noun, std::size_t number, bool is_im) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{} {}, {}: {}", noun, number, is_im ? "im" : "re", cause));
  };
  if (std::isnan(value)) refuse("it is NaN, not a number");
  if (std::isinf(value)) refuse("it is infinite");
  if (value != std::floor(value)) {
    refuse(
        fmt::format("{} is a fraction, not a whole number; scale the samples, so that full "
                    "scale is {}, and round them",
                    value, power_of_two(bits - 1)));
  }
  int needed = bits;
  while (value < -std::ldexp(1, needed - 1) || value >= std::ldexp(1, needed - 1)) ++needed;
  if (needed == bits) return;
  refuse(fmt::format("{} does not fit {} bits; {}scale the samples down", value, bits,
                     needed <= 32 ? fmt::format("use --data-bits {} or ", needed) : ""));
}

}  // namespace fftsim
