#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/config/parallel.h"
#include "models/fixed/word.h"
#include "models/golden/tally.h"

namespace fftsim::parallel {

/// Backwards, the last stage comes first and each butterfly comes before its twiddles.
enum class Flow { kForwards, kBackwards };

/// The bit-exact result of the parallel FFT, with no clocks, lanes or order: a Stockham FFT that
/// decimates in time and rounds where the hardware does.
///
///     GoldenModel fft(config);
///     fft.transform(samples.data(), bins.data());
class GoldenModel {
 public:
  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);
  /// With other word formats than those of `config.stages()`.
  GoldenModel(const Config& config, const std::vector<Stage>& stages, Flow flow);

  /// Transforms one frame; both sides are in natural order. Returns whether it overflowed.
  bool transform(const Sample* samples, Bin* bins);
  bool transform(const Bin* words, Bin* bins);

  /// The same for frames that follow each other, which is faster than one by one.
  bool transform(const Sample* samples, Bin* bins, std::size_t frames);

  /// Covers every frame so far.
  const Tally& tally() const { return tally_; }

 private:
  using Twiddle = Complex<std::int32_t>;

  struct Pass {
    Stage stage;
    std::vector<Twiddle> twiddles;   // a row of `radix` for each bin of the transforms before
    std::vector<Twiddle> rotations;  // the powers of W_radix, inside the butterfly
  };

  template <class Word, class Part>
  void run_passes(const Complex<Part>* samples, Bin* bins, Complex<Word>* from, Complex<Word>* to);
  template <class Part>
  bool transform_one(const Complex<Part>* samples, Bin* bins);
  template <class Product, bool Backwards, class Word>
  void run(const Pass& pass, const Complex<Word>* from, Complex<Word>* to);
  template <class Product, bool Backwards, int Radix, class Word>
  void run_radix(const Pass& pass, const Complex<Word>* from, Complex<Word>* to);
  bool is_mirrored(const Stage& stage, int bin) const;

  Config config_;
  Flow flow_;
  std::vector<Pass> passes_;
  std::vector<Bin> scratch_;
  Tally tally_;
};

ErrorBound error_bound(const Config& config);

/// The error power that rounded twiddles alone are expected to cause, over the signal power.
double twiddle_noise(const Config& config);

}  // namespace fftsim::parallel
