#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "models/config/real_factor.h"
#include "models/fixed/arithmetic.h"
#include "models/fixed/word.h"
#include "models/golden/tally.h"

namespace fftsim::real_factor {

/// The bit-exact result of the real-factor FFT, with no clocks or addresses: the passes of
/// Rozenblat and Shvetsky's two algorithms as plain loops over an array.
///
///     GoldenModel fft(config);
///     fft.transform(samples.data(), bins.data());
class GoldenModel {
 public:
  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// Transforms one frame; both are in natural order. Returns whether it overflowed.
  bool transform(const Sample* samples, Bin* bins);

  /// Covers every frame so far.
  const Tally& tally() const { return tally_; }

 private:
  using Exact = Complex<Int128>;

  // The passes, by the paper's names. Those with an argument `half` work on size / 2 words.
  void pass_g();
  void pass_t(Bin* half, int i);
  void pass_p(Bin* half) const;
  void pass_k(Bin* half, int i);
  void pass_f(Bin* half, int i);
  void fold(Bin* block, int length, std::int64_t cosine);
  void sort_rows(Bin* half) const;
  void pass_s();
  void run_passes();

  // The conjugate transposes of the second algorithm's passes, for `unshift`.
  void undo_s();
  void undo_f(Bin* half, int i);
  void undo_g();
  void run_passes_backwards();
  /// p + q and p - q, as stage `stage` stores them.
  std::pair<Bin, Bin> sum_and_difference(const Bin& p, const Bin& q, int stage);

  /// Bin r of the forward transform, with the fraction bits of a product.
  Exact rotated(int r);

  Bin add(const Bin& a, const Bin& b);
  Bin subtract(const Bin& a, const Bin& b) { return add(a, {-b.re, -b.im}); }
  Exact multiply(const Bin& value, std::int64_t cosine);
  Exact times_one(const Bin& value) const;
  /// A word for the RAM: a product, divided by 2^shift and rounded.
  Bin stored(const Exact& product, int shift);
  Bin rounded(const Exact& value, int shift) const;
  /// Fits `value` into a word, and takes note of it.
  Bin fit(const Bin& value, WordTally& word) const;
  Bin fit_new_extreme(const Bin& value, WordTally& word) const;

  Config config_;
  std::vector<std::int64_t> cosines_;  // C(m) = cos(pi m / size)
  std::vector<int> rows_;              // R: the bin that the second algorithm leaves in each place
  std::vector<Bin> a_;
  Tally tally_;
};

}  // namespace fftsim::real_factor
