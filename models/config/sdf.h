// The delay-feedback FFT as it is built, the settings of one frame, and the formats that follow.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/config/fixed_point.h"
#include "models/config/scale.h"
#include "models/config/window.h"

namespace fftsim::sdf {

enum class Order { kNatural, kReversed };

/// What one frame is to be.
struct Settings {
  int size = 1024;
  bool inverse = false;
  int prefix = 0;
  int strip = 0;
  /// One for each pair of this size and, with lanes, one for the DFT across them. Without any, the
  /// scaling is `full`, or the word grows.
  std::vector<int> shifts = {};
};

/// Where `s_axis_tuser` has each setting.
struct SettingsWord {
  static constexpr int kPrefix = 0;
  static constexpr int kStrip = 16;
  static constexpr int kCountBits = 16;  ///< of each of those
  static constexpr int kSize = 32;       ///< as its log2
  static constexpr int kSizeBits = 5;
  static constexpr int kInverse = 37;
  static constexpr int kLaneShift = 40;
  static constexpr int kLaneShiftBits = 3;
  static constexpr int kPairShifts = 48;  ///< the last pair lowest
  static constexpr int kPairShiftBits = 2;
  static constexpr int kBits = 64;
};

/// Two stages and what follows them. Where log2 of the clocks in a frame is odd, the first pair has
/// only its second stage.
struct Pair {
  int number = 0;  ///< from 1
  int stages = 2;
  int delay_bits = 0;  ///< log2 of the second stage's delay
  int in_width = 0;
  int tag_bits = 0;
  bool rotates = true;  ///< all do but the last on one lane
  Scale scale;

  bool is_last() const { return delay_bits == 0; }
  /// "pair2.rotator".
  std::string name(const char* block) const {
    return "pair" + std::to_string(number) + "." + block;
  }
};

struct Config {
  static constexpr int kMinSize = 8;
  static constexpr int kMaxSize = 65536;
  static constexpr int kGuardBits = 3;
  static constexpr int kMaxPairShift = 3;
  static constexpr int kMaxWordBits = 62;
  static constexpr FixedPoint::Limits kLimits = {32, 31, 4, true};

  int size = 1024;  ///< with `runtime`, the largest
  int lanes = 1;
  Order order = Order::kNatural;
  FixedPoint fixed = {16, 16, kGuardBits};
  int output_bits = 16;
  int multipliers = 4;
  bool inverse = false;
  int prefix = 0;
  int strip = 0;
  Window window;
  bool runtime = false;

  /// Each throws ConfigError. The shape is the size and the lanes.
  void validate_shape() const;
  const Config& validated() const;
  void validate(const Settings& frame) const;

  /// Sets the output's width and the guard bits. By default the output is as wide as the input or,
  /// if the scaling is `none`, as the word grows; and 3 guard bits lie below it. Throws
  /// ConfigError.
  void choose_words(std::optional<int> output = {}, std::optional<int> guard = {});

  int size_bits() const { return ceil_log2(size); }
  int lane_bits() const { return ceil_log2(lanes); }
  int groups() const { return size / lanes; }
  int group_bits() const { return size_bits() - lane_bits(); }
  int least_size() const;

  bool is_natural() const { return order == Order::kNatural; }
  bool floats() const { return fixed.scaling == Scaling::kBlock; }
  bool grows() const { return floats() || fixed.scaling == Scaling::kNone; }

  /// The frame that the options above describe.
  Settings settings() const { return {size, inverse, prefix, strip, fixed.shifts}; }
  /// How many shifts a frame of so many points has.
  int shift_count(int points) const;
  /// Those of `frame`, or the ones that its scaling stands for.
  std::vector<int> shifts_of(const Settings& frame) const;
  int most_lane_shift() const;
  std::uint64_t settings_word(const Settings& frame) const;
  /// Output times this, and 2^exponent, approximates the exact result.
  double output_scale(const Settings& frame) const;

  /// Integer bits beyond the input's: a rotation can grow a component by sqrt(2).
  int headroom_bits() const;
  /// Of the output, below the LSB that it has at its usual width. It may be negative.
  int output_fraction_bits() const;
  /// Of a word between the pairs, after so many stages.
  int word_bits(int stages) const;
  int most_exponent() const { return floats() ? size_bits() + headroom_bits() + 1 : 0; }

  // Beside each beat travels a tag with what the blocks ahead need to know of its frame. From the
  // top: a shift for each rounding to come, the negated beats of the prefix, and the direction.
  // A core without `runtime` has only the direction.

  int start_bits() const { return runtime && is_natural() ? group_bits() + 1 : 0; }
  /// The tag of a bin on its way out: {exponent, index of lane 0, last}.
  int label_bits() const { return (floats() ? kExponentBits : 0) + size_bits() + 1; }

  Scale window_scale() const;
  std::vector<Pair> pairs() const;
  Rotation rotation(const Pair& pair) const {
    return {pair.in_width + pair.stages, pair.scale, multipliers, pair.is_last()};
  }
  /// Of the bins before their last rounding.
  int bin_bits() const;
  /// Of their tag.
  int bin_tag_bits() const;
  Scale output_rounding() const;
  /// The most bits that any value takes, but for the products.
  int widest_bits() const;

 private:
  bool takes_shifts() const { return runtime && !grows(); }
  bool can_overflow_inside() const { return takes_shifts() || fixed.scaling == Scaling::kShifts; }
  int usual_output_bits() const;
  int final_shift_bits() const;
};

/// What the command line takes for these. Call `choose_words` after changing the words.
Config default_config(int size, int lanes = 1);

}  // namespace fftsim::sdf
