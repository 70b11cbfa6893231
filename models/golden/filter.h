#pragma once

#include <vector>

#include "models/config/filter.h"
#include "models/golden/parallel.h"
#include "models/golden/tally.h"

namespace fftsim::filter {

/// The bit-exact result of the filter, with no clocks, lanes or order.
///
///     GoldenModel filter(config);
///     filter.load(responses);
///     filter.convolve(samples.data(), config.hop(), results.data());    // and the next frame
class GoldenModel {
 public:
  /// Starts as the identity, at the start of a stream. Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// They apply from the next frame on. Precondition: each has a word for every bin.
  void load(Responses responses);

  /// Goes on at another place of the stream. The `overlap` samples before `next` are its past.
  void resume(const Sample* next);

  /// Takes the next `count` samples, and gives as many. Returns whether the frame overflowed.
  /// Precondition: `count` is the hop, or less in the stream's last frame.
  bool convolve(const Sample* samples, int count, Bin* results);

  /// Covers every frame so far.
  Tally tally() const;

 private:
  enum Word { kC1, kC2, kFilter1, kFilter2, kCombiner, kDiscard };

  template <class Product>
  void filter_bins();

  Config config_;
  parallel::GoldenModel fft_;
  parallel::GoldenModel ifft_;
  ProductFormat coefficient_format_;
  ProductFormat filter_format_;
  Responses responses_;
  std::vector<Sample> frame_;
  std::vector<Bin> spectrum_;
  std::vector<Bin> filtered_;
  std::vector<Bin> circular_;
  Tally tally_;
};

/// The bound for `responses`, if each is the exact one rounded to nearest. Its relative part goes
/// with the norm of the frame's input, the repeated samples included.
ErrorBound error_bound(const Config& config, const Responses& responses);

}  // namespace fftsim::filter
