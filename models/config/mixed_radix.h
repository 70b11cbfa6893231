// The prime-factor DFT as it is built, the settings of one frame, and the formats that follow.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/config/fixed_point.h"
#include "models/config/scale.h"

namespace fftsim::mixed_radix {

/// The dimensions of a frame, in the order of their stages.
inline constexpr std::array<int, 3> kPrimes = {2, 3, 5};

/// The largest power of `prime` that divides `size`: the points of that dimension.
int points_in(int size, int prime);

/// The sizes of the transform precoder: the multiples of 12 up to 3240, or for LTE up to 1200, that
/// have no prime factor beyond 5.
std::vector<int> nr_sizes();
std::vector<int> lte_sizes();

/// What one frame is to be.
struct Settings {
  int size = 1200;
  bool inverse = false;
};

/// Where `s_axis_tuser` has each setting.
struct SettingsWord {
  static constexpr int kSizeBits = 16;  ///< the size, in points, is lowest
  static constexpr int kInverse = 16;
  static constexpr int kBits = 64;

  static std::uint64_t of(const Settings& frame) {
    return static_cast<std::uint64_t>(frame.size) | (frame.inverse ? 1U : 0U) << kInverse;
  }
};

/// What a stage does with the frames of one size. With M points left in its dimension, and I in all
/// the later ones, it works on blocks of M I beats.
struct Duty {
  int radix = 1;   ///< 1 if they pass it by
  int points = 1;  ///< M
  int inner = 1;   ///< I
  int shift = 0;

  /// From one input of a butterfly to the next.
  int delay() const { return points / radix * inner; }
};

/// A butterfly, and the rounding behind it. That is a rotator unless it ends its dimension.
struct Stage {
  int radix = 0;   ///< 4, 3 or 5; or 2, where no size needs more of the last
  int number = 0;  ///< among those of its radix, from 1
  int turn = 0;    ///< the largest M, whose twiddles serve all sizes
  int in_width = 0;
  int fraction_bits = 0;  ///< that its butterfly adds
  int least_shift = 0;
  Scale scale;               ///< of the rounding
  std::vector<Duty> duties;  ///< for each size that is built

  int prime() const { return radix == 4 ? 2 : radix; }
  bool rotates() const { return turn > radix; }
  /// Of the butterfly's results.
  int width() const { return in_width + ceil_log2(radix) + fraction_bits; }
  Rotation rotation() const { return {width(), scale}; }

  /// "radix3_2.rotator".
  std::string name(const char* block) const;
  std::string rounding_block() const { return name(rotates() ? "rotator" : "rounder"); }
};

struct Config {
  static constexpr int kMinSize = 6;
  static constexpr int kMaxSize = 8192;
  static constexpr int kGuardBits = 4;
  static constexpr int kButterflyBits = 2;  ///< fraction bits that one of radix 3 or 5 adds
  static constexpr FixedPoint::Limits kLimits = {FixedPoint::kMaxBits, FixedPoint::kMaxGuardBits, 0,
                                                 true};

  int size = 1200;  ///< with `sizes`, that of the frames which say no other
  /// In rising order. If there are any, each frame takes its settings from `s_axis_tuser`.
  std::vector<int> sizes = {};
  bool inverse = false;
  FixedPoint fixed = {16, 16, kGuardBits};

  /// Each throws ConfigError.
  const Config& validated() const;
  void validate(const Settings& frame) const;

  bool takes_settings() const { return !sizes.empty(); }
  std::vector<int> built_sizes() const { return takes_settings() ? sizes : std::vector{size}; }
  int largest() const { return takes_settings() ? sizes.back() : size; }
  int size_bits() const { return ceil_log2(largest()); }
  /// Its place among the built sizes, or else that of the largest.
  int index_of(int points) const;

  /// The frame that the options above describe.
  Settings settings() const { return {size, inverse}; }

  bool floats() const { return fixed.scaling == Scaling::kBlock; }
  bool grows() const { return fixed.scaling != Scaling::kFull; }
  /// Output times this, and 2^exponent, approximates the exact result.
  double output_scale(const Settings& frame) const;

  /// Integer bits beyond the input's: a rotation can grow a component by sqrt(2).
  int headroom_bits() const;
  int output_bits() const;

  /// Beside each beat travels a tag: {the place of its size among those built, the direction}.
  int tag_bits() const { return ceil_log2(static_cast<int>(built_sizes().size())) + 1; }
  /// The tag of a bin on its way out: {exponent, index, last}.
  int label_bits() const { return (floats() ? kExponentBits : 0) + size_bits() + 1; }

  std::vector<Stage> stages() const;
  Scale output_rounding() const;
  /// The most bits that any value takes, but for the products.
  int widest_bits() const;
};

bool is_size(int size);
/// Throws ConfigError, which names the nearest that are.
void require_size(const char* parameter, int size);

}  // namespace fftsim::mixed_radix
