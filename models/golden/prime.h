#pragma once

#include <cstdint>
#include <vector>

#include "models/config/prime.h"
#include "models/fixed/arithmetic.h"
#include "models/fixed/word.h"
#include "models/golden/tally.h"

namespace fftsim::prime {

/// The bit-exact result of the prime-length DFT, with no clocks or rings: Rader's cyclic
/// convolution in plain loops, rounded where the hardware rounds.
///
///     GoldenModel dft(config);
///     dft.transform(samples.data(), bins.data());
class GoldenModel {
 public:
  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// Transforms one frame into its wanted bins, in rising order. Returns whether one overflowed.
  bool transform(const Sample* samples, Bin* bins);

  /// Covers every frame so far.
  const Tally& tally() const { return tally_; }

 private:
  /// For N - 1 places and then again, so that no index wraps.
  struct Sequence {
    std::vector<std::int32_t> re;
    std::vector<std::int32_t> im;

    void set(int place, const Bin& value);
  };

  void convolve_split(const Sample* a, Bin* bins);
  void convolve_rader(const Sample* a, Bin* bins);

  /// The sum over r of x[p - r] times tap r.
  Bin filter(const Sequence& x, int p, const std::vector<std::int32_t>& taps);

  /// The sample that the permutation puts in place i: a(g^-i).
  const Sample& permuted(const Sample* a, int i) const;
  bool wants(int bin) const { return places_[bin] >= 0; }

  Bin add(const Bin& a, const Bin& b);
  Bin subtract(const Bin& a, const Bin& b) { return add(a, {-b.re, -b.im}); }
  /// Times j, or for the inverse -j.
  Bin turned(const Bin& value) const;
  /// A whole number with the fraction bits of a product.
  Bin aligned(const Bin& value) const;
  /// Rounds an exact sum to the guard bits.
  Bin cut(const Bin& exact) const;
  /// Times 2^shift / N, and rounded for the output.
  std::int64_t scaled(std::int64_t value);
  void give(int bin, const Bin& value, Bin* bins);

  Config config_;
  Rounder<> cut_;
  Rounder<> round_;
  Rounder<Int128> round_scaled_;
  Limiter<> fit_;
  std::int64_t scale_word_;
  std::vector<int> powers_;  // g^i
  std::vector<int> places_;  // of each bin in the output, or -1
  // The taps, last first: the cosine and the sine of 2 pi g^r / N.
  std::vector<std::int32_t> cosines_;
  std::vector<std::int32_t> sines_;
  Sequence b_;
  Sequence s_;
  Sequence d_;
  Tally tally_;
};

ErrorBound error_bound(const Config& config);

/// The error power that rounded coefficients alone cause in white noise, over the signal power.
double coefficient_noise(const Config& config);

}  // namespace fftsim::prime
