#include "sim/api/words.h"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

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
    for (std::size_t i = 0; i < 2 * count; ++i) {
      const double sum = parts[i] + kBias;
      words[i] = static_cast<std::int32_t>(same_bits<std::uint64_t>(sum));
      raised |= same_bits<std::uint64_t>(sum) - least;
      fractions |= same_bits<std::uint64_t>(sum - kBias - parts[i]);
    }
    fits = raised >> bits == 0 && fractions << 1 == 0;
  });
  return fits;
}

void from_bins(const Bin* bins, std::size_t count, std::int64_t* parts) {
  std::memcpy(parts, bins, count * sizeof(Bin));
}

void from_bins(const Bin* bins, std::size_t count, double* parts) {
  in_vectors([bins, count, parts] {
    const auto* const words = reinterpret_cast<const std::int64_t*>(bins);
    for (std::size_t i = 0; i < 2 * count; ++i)
      parts[i] = same_bits<double>(words[i] + same_bits<std::int64_t>(kBias)) - kBias;
  });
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
