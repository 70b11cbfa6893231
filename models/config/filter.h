// The parameters of the filter, and the word formats that follow from them.
#pragma once

#include <cstdint>
#include <vector>

#include "models/config/parallel.h"

namespace fftsim::filter {

using parallel::Stage;

inline constexpr int kMaxSize = 4096;
inline constexpr int kDefaultGuardBits = 3;
/// Counts of frames wrap at 2^kFrameBits. At most 17 are under way, at two beats a frame.
inline constexpr int kFrameBits = 6;
/// C1 / 2 and C2 / 2 have so many more fraction bits than V, W and H.
inline constexpr int kCoefficientGuardBits = 2;

/// A complex multiplication: its result is shifted right, rounded, and fitted into a word.
struct ProductFormat {
  int in_width = 0;
  int coefficient_width = 0;
  int shift = 0;
  int out_width = 0;
};

enum class Variant {
  kPaired,    ///< the FFT's order puts X(k) and X(N - k) within a clock of each other
  kBuffered,  ///< the prior art: the natural order, and a buffer for a frame
};

struct Config {
  Config() { fft.fixed.guard_bits = kDefaultGuardBits; }

  /// Its scaling, direction and `sequential_output` stay at their defaults.
  parallel::Config fft;
  int overlap = 8;  ///< samples that a frame repeats
  Variant variant = Variant::kPaired;

  /// Each throws ConfigError. The first checks just the size and the lanes.
  void validate_geometry() const;
  void validate() const;

  bool buffered() const { return variant == Variant::kBuffered; }

  /// New samples in a frame.
  int hop() const { return fft.size - overlap; }
  int overlap_beats() const { return overlap / fft.lanes; }

  /// Of a word that holds a transform of 2^done_bits points. The inverse averages the error of such
  /// a word over that many samples, so it can spare a fraction bit for every two of `done_bits`.
  int fraction_bits(int done_bits) const;
  /// All the bits of that word.
  int word_bits(int done_bits) const;
  int bin_bits() const { return word_bits(fft.size_bits()); }

  /// The FFT does not divide, so its words grow.
  std::vector<Stage> forward_stages() const;
  /// Entry j undoes entry j of those, so the last comes first. Widths are those of the butterfly.
  std::vector<Stage> inverse_stages() const;
  parallel::Config inverse_fft() const;

  /// (V + W) H / 2 and (V - W) H / 2.
  ProductFormat coefficient_format() const;
  /// X C1 / 2; or conj X C2 / 2, whose operand has a bit more for the negation.
  ProductFormat filter_format(bool conjugate) const;
};

/// V, W and H as coefficient words, each with its bins in natural order.
struct Responses {
  using Words = std::vector<Complex<std::int32_t>>;

  Words v;
  Words w;
  Words h;

  /// What reset selects.
  static Responses identity(const Config& config);

  /// What the host writes to the `cfg_*` port, from address 0 on.
  std::vector<std::uint64_t> table(const Config& config) const;
};

/// With a paired order, and the least overlap above 0. Throws ConfigError.
Config default_config(int size, int lanes);

/// The same with the order that the variant needs.
Config default_config(int size, int lanes, Variant variant);

}  // namespace fftsim::filter
