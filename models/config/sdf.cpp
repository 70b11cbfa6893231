#include "models/config/sdf.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/config/config_error.h"
#include "models/fixed/coefficient.h"

namespace fftsim::sdf {
namespace {

/// The fraction bits that the rotations inside a DFT of 8 or 16 lanes add.
int rotation_bits(int lanes) { return lanes > 4 ? 2 : 0; }

void require_size(int size, int least, int most) {
  if (is_power_of_two(size) && size >= least && size <= most) return;
  throw ConfigError("size", std::to_string(size) + " is not " +
                                (least == most ? std::to_string(most)
                                               : "a power of two from " + std::to_string(least) +
                                                     " to " + std::to_string(most)));
}

void require_whole_beats(const char* parameter, int count, int size, int lanes) {
  require_range(parameter, count, 0, size - lanes);
  if (count % lanes == 0) return;
  throw ConfigError(parameter, std::to_string(count) + " is not a multiple of the " +
                                   std::to_string(lanes) + " lanes");
}

}  // namespace

void Config::validate_shape() const {
  if (!is_power_of_two(lanes) || lanes > 16)
    throw ConfigError("lanes", std::to_string(lanes) + " is not 1, 2, 4, 8 or 16");
  require_size(size, std::max(kMinSize, 2 * lanes), kMaxSize);
}

const Config& Config::validated() const {
  validate_shape();
  fixed.validate(shift_count(size), kLimits);
  if (output_fraction_bits() != 0)
    require_range("output-bits", output_bits, FixedPoint::kMinBits, kLimits.data_bits);
  if (multipliers != 3 && multipliers != 4)
    throw ConfigError("multipliers", std::to_string(multipliers) + " is not 3 or 4");
  if (floats() && !is_natural())
    throw ConfigError("scaling", "block needs the output buffer; use --order natural");
  window.validate(size);
  validate(settings());
  if (widest_bits() > kMaxWordBits) {
    throw ConfigError("guard-bits", "a word would have " + std::to_string(widest_bits()) +
                                        " bits, and the most is " + std::to_string(kMaxWordBits) +
                                        "; use fewer guard, data or output bits");
  }
  return *this;
}

void Config::validate(const Settings& frame) const {
  if (window.exists() && frame.size != size) {
    throw ConfigError("size", "the window is built for " + std::to_string(size) +
                                  " points, so no frame can have another size");
  }
  require_size(frame.size, least_size(), size);
  require_whole_beats("prefix", frame.prefix, frame.size, lanes);
  require_whole_beats("strip", frame.strip, frame.size, lanes);
  if (frame.prefix > 0 && !is_natural())
    throw ConfigError("prefix", "it needs the output buffer; use --order natural");
  if (frame.shifts.empty()) return;
  const int count = shift_count(frame.size);
  if (static_cast<int>(frame.shifts.size()) != count) {
    throw ConfigError("scaling", std::to_string(frame.size) + " points take " +
                                     std::to_string(count) + " shifts, not " +
                                     std::to_string(frame.shifts.size()));
  }
  for (int i = 0; i < count; ++i) {
    const bool is_across_lanes = lanes > 1 && i + 1 == count;
    require_range("scaling", frame.shifts[i], 0,
                  grows()           ? 0
                  : is_across_lanes ? most_lane_shift()
                                    : kMaxPairShift);
  }
}

void Config::choose_words(std::optional<int> output, std::optional<int> guard) {
  validate_shape();
  // With `none`, the headroom is part of the output's width, and depends on the guard bits.
  fixed.guard_bits = guard.value_or(kGuardBits);
  fixed.validate(shift_count(size), kLimits);
  if (output) require_range("output-bits", *output, FixedPoint::kMinBits, kLimits.data_bits);
  output_bits = output.value_or(usual_output_bits());
  if (!guard) fixed.guard_bits += std::max(0, output_fraction_bits());
}

int Config::least_size() const {
  return runtime && !window.exists() ? std::max(kMinSize, 2 * lanes) : size;
}

int Config::shift_count(int points) const {
  return (ceil_log2(points / lanes) + 1) / 2 + (lanes > 1 ? 1 : 0);
}

std::vector<int> Config::shifts_of(const Settings& frame) const {
  if (!frame.shifts.empty()) return frame.shifts;
  std::vector<int> shifts(shift_count(frame.size), grows() ? 0 : 2);
  if (grows()) return shifts;
  shifts.front() -= ceil_log2(frame.size / lanes) % 2;
  if (lanes > 1) shifts.back() = lane_bits();
  return shifts;
}

int Config::most_lane_shift() const { return std::max(kMaxPairShift, lane_bits()); }

std::uint64_t Config::settings_word(const Settings& frame) const {
  using Word = SettingsWord;
  const auto at = [](std::uint64_t value, int place) { return value << place; };
  std::vector<int> shifts = shifts_of(frame);
  std::uint64_t word = at(frame.prefix, Word::kPrefix) | at(frame.strip, Word::kStrip) |
                       at(ceil_log2(frame.size), Word::kSize) |
                       at(frame.inverse ? 1 : 0, Word::kInverse);
  if (lanes > 1) {
    word |= at(shifts.back(), Word::kLaneShift);
    shifts.pop_back();
  }
  std::uint64_t of_pairs = 0;
  for (const int shift : shifts) of_pairs = of_pairs << Word::kPairShiftBits | shift;
  return word | at(of_pairs, Word::kPairShifts);
}

double Config::output_scale(const Settings& frame) const {
  const std::vector<int> shifts = shifts_of(frame);
  return std::ldexp(frame.inverse ? 1.0 / frame.size : 1.0,
                    std::accumulate(shifts.begin(), shifts.end(), -output_fraction_bits()));
}

// The largest magnitude, in units of full scale: a corner of the input, grown by the error of each
// coefficient and each rounding. Under any shifts but those of `full`, an overflow is allowed for.
int Config::headroom_bits() const {
  const double lsb = std::ldexp(1.0, 1 - fixed.data_bits - fixed.guard_bits);
  const double gain = 1 + twiddle_error_bound(fixed.twiddle_bits);
  const int rotations = shift_count(size) - 1 + (lanes > 4 ? 1 : 0);
  double peak = std::sqrt(2.0) + (window.exists() ? fixed.rounding_error_bound() * lsb : 0);
  for (int i = 0; i < rotations; ++i) peak = peak * gain + fixed.rounding_error_bound() * lsb;
  int bits = 1;
  while (peak + lsb > std::ldexp(1.0, bits)) ++bits;
  return bits;
}

int Config::usual_output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? size_bits() + headroom_bits() : 0);
}

int Config::output_fraction_bits() const { return output_bits - usual_output_bits(); }

int Config::word_bits(int stages) const {
  return fixed.data_bits + headroom_bits() + fixed.guard_bits + (grows() ? stages : 0);
}

int Config::final_shift_bits() const {
  if (!takes_shifts()) return 0;
  return lanes > 1 ? SettingsWord::kLaneShiftBits : SettingsWord::kPairShiftBits;
}

int Config::bin_tag_bits() const { return final_shift_bits() + start_bits() + 1; }

Scale Config::window_scale() const {
  Scale scale;
  scale.in_width = fixed.data_bits + fixed.twiddle_bits - 1;
  scale.out_width = word_bits(0);
  scale.shift = coefficient_fraction_bits(fixed.twiddle_bits) - fixed.guard_bits;
  scale.tag_bits = pairs().front().tag_bits;
  return scale;
}

std::vector<Pair> Config::pairs() const {
  const std::vector<int> shifts = shifts_of(settings());
  const int count = (group_bits() + 1) / 2;
  const int shift_bits = takes_shifts() ? SettingsWord::kPairShiftBits : 0;
  std::vector<Pair> all(count);
  for (int i = 0; i < count; ++i) {
    Pair& pair = all[i];
    pair.number = i + 1;
    pair.delay_bits = 2 * (count - 1 - i);
    pair.stages = std::min(2, group_bits() - pair.delay_bits);
    pair.rotates = lanes > 1 || !pair.is_last();
    const int done = group_bits() - pair.delay_bits;
    const bool takes_samples = i == 0 && !window.exists();
    pair.in_width = takes_samples ? fixed.data_bits : word_bits(done - pair.stages);
    pair.tag_bits = bin_tag_bits() + shift_bits * (count - i - (lanes > 1 ? 0 : 1));
    pair.scale = {pair.in_width + pair.stages + fixed.twiddle_bits - 1,
                  word_bits(done),
                  coefficient_fraction_bits(fixed.twiddle_bits) -
                      (takes_samples ? fixed.guard_bits : 0) + (runtime ? 0 : shifts[i]),
                  shift_bits,
                  takes_shifts() ? kMaxPairShift : 0,
                  pair.tag_bits - shift_bits,
                  can_overflow_inside()};
  }
  return all;
}

int Config::bin_bits() const {
  if (lanes == 1) return word_bits(group_bits() - 2) + 2;
  return word_bits(group_bits()) + lane_bits() + (lanes > 4 ? 1 : 0) + rotation_bits(lanes);
}

Scale Config::output_rounding() const {
  const int shift = fixed.guard_bits + rotation_bits(lanes) - output_fraction_bits();
  if (floats())
    return {bin_bits(), output_bits, shift, kExponentBits, most_exponent(), label_bits(), false};
  return {bin_bits(),
          output_bits,
          shift + (runtime ? 0 : shifts_of(settings()).back()),
          final_shift_bits(),
          takes_shifts() ? most_lane_shift() : 0,
          start_bits() + 1,
          true};
}

int Config::widest_bits() const {
  const Scale last = output_rounding();
  int bits = last.in_width + last.appended_bits() + 1;
  for (const Pair& pair : pairs()) {
    bits = std::max(bits, pair.in_width + pair.stages + 1);
    if (pair.rotates) bits = std::max(bits, pair.scale.rounded_width());
  }
  return std::max(bits, output_bits);
}

Config default_config(int size, int lanes) {
  Config config;
  config.size = size;
  config.lanes = lanes;
  return config;
}

}  // namespace fftsim::sdf
