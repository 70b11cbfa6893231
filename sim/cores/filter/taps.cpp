#include "sim/cores/filter/taps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "models/fixed/word.h"
#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/coefficient_file.h"

namespace fftsim::filter {
namespace {

constexpr double kLargestTap = 1e12;

/// The first bin that is not the conjugate of bin N - k, as those of real taps are; or the size.
std::size_t first_asymmetry(const Values& response) {
  double peak = 0;
  for (const auto& value : response) peak = std::max(peak, std::abs(value));
  // Files give only so many digits.
  const double tolerance = 1e-3 * peak;
  const std::size_t size = response.size();
  std::size_t k = 0;
  while (k < size && std::abs(response[k] - std::conj(response[(size - k) % size])) <= tolerance)
    ++k;
  return k;
}

/// The first tap with more of an imaginary part than an inverse DFT leaves; or the count.
std::size_t first_complex(const Values& taps) {
  return std::find_if(taps.begin(), taps.end(),
                      [](const auto& tap) { return std::abs(tap.imag()) > 1e-12; }) -
         taps.begin();
}

using LongValues = std::vector<std::complex<long double>>;

/// The DFT at a power of two of points. It decides the words of the golden model, which links no
/// FFTW. Quarter turns are exact, so that a response that lies between two words stays there.
LongValues spectrum_of(const Values& taps, int size) {
  LongValues bins(size);
  for (std::size_t n = 0; n < taps.size(); ++n)
    bins[reverse_bits(static_cast<int>(n), ceil_log2(size))] = taps[n];
  for (int half = 1; half < size; half *= 2) {
    for (int k = 0; k < half; ++k) {
      const std::complex<long double> twiddle =
          2 * k == half ? std::complex(0.0L, -1.0L) : std::polar(1.0L, -M_PIl * k / half);
      for (int i = k; i < size; i += 2 * half) {
        const std::complex<long double> turned = twiddle * bins[i + half];
        bins[i + half] = bins[i] - turned;
        bins[i] += turned;
      }
    }
  }
  return bins;
}

}  // namespace

Values Taps::response(int size) const {
  if (domain == Domain::kFrequency) return values;
  const LongValues bins = spectrum_of(values, size);
  return {bins.begin(), bins.end()};
}

TapSet TapSet::example() {
  constexpr double kGain = 1.05;
  constexpr double kSkew = 0.1;
  constexpr int kDelay = 2;
  constexpr int kLength = 2 * kDelay + 1;

  TapSet taps;
  taps.v.values = {0, 0, 1};
  // Lagrange's interpolator delays Q by a little less than v delays I.
  taps.w.values.assign(kLength, 1 / kGain);
  for (int n = 0; n < kLength; ++n) {
    for (int m = 0; m < kLength; ++m) {
      if (m != n) taps.w.values[n] *= (kDelay - kSkew - m) / (n - m);
    }
  }
  // Maximally flat, with a zero at half the sample rate.
  taps.h.values = {-1.0 / 16, 4.0 / 16, 10.0 / 16, 4.0 / 16, -1.0 / 16};
  return taps;
}

int TapSet::length() const { return std::max(v.length(), w.length()) + h.length() - 1; }

Taps read_taps(const std::string& path, Domain domain, int size, bool real) {
  Coefficients numbers = read_coefficients(path, size, "tap");
  if (numbers.is_bare_pair && real)
    numbers.values = {{numbers.values[0].re, 0}, {numbers.values[0].im, 0}};
  Taps taps = {path, domain, {}};
  if (numbers.is_bare_pair && !real) {
    taps.doubt = numbers.place(0) +
                 ": its two numbers are read as one complex tap; put real taps on lines of their "
                 "own, or head the columns re im";
  }
  for (const auto& [re, im] : numbers.values) {
    if (!(std::hypot(re, im) <= kLargestTap)) {
      throw InputError(
          fmt::format("{}: this is beyond the limit of {:g}; scale the taps so that 1 "
                      "is unit gain",
                      numbers.place(taps.values.size()), kLargestTap));
    }
    taps.values.emplace_back(re, im);
  }

  const std::size_t count = taps.values.size();
  if (domain == Domain::kFrequency && count != static_cast<std::size_t>(size)) {
    throw InputError(
        fmt::format("{}: it has {}, not one for each of the {} bins; match --size, or "
                    "use --taps-domain time",
                    path, counted(count, "value"), size));
  }
  if (!real) return taps;
  const bool in_time = domain == Domain::kTime;
  const std::size_t bad = in_time ? first_complex(taps.values) : first_asymmetry(taps.values);
  if (bad == count) return taps;
  throw InputError(fmt::format(
      "{}: {}, but the taps for I and for Q must be real; put complex ones in --taps",
      numbers.place(bad),
      in_time ? "this tap is complex"
              : fmt::format("bin {} is not the conjugate of bin {}, which means complex taps", bad,
                            (count - bad) % count)));
}

}  // namespace fftsim::filter
