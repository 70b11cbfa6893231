#include "models/config/parallel.h"

#include <algorithm>
#include <cmath>

#include "models/config/config_error.h"
#include "models/fixed/coefficient.h"

namespace fftsim::parallel {
namespace {

/// The power of two in a range that lies nearest to `value`; both neighbours if they tie.
std::string nearest_power_of_two(int value, int least, int most) {
  const int clamped = std::clamp(value, least, most);
  const int above = 1 << ceil_log2(clamped);
  const int below = above == clamped ? above : above / 2;
  if (above != below && above - clamped == clamped - below) {
    return std::to_string(below) + " or " + std::to_string(above);
  }
  return std::to_string(above - clamped < clamped - below ? above : below);
}

}  // namespace

void Config::validate_geometry() const {
  if (!is_power_of_two(lanes) || lanes < 2 || lanes > 16) {
    throw ConfigError("lanes", std::to_string(lanes) + " is not 2, 4, 8 or 16; the nearest is " +
                                   nearest_power_of_two(lanes, 2, 16));
  }
  if (!is_power_of_two(size) || size < kMinSize || size > kMaxSize) {
    throw ConfigError(
        "size", std::to_string(size) + " is not a power of two from " + std::to_string(kMinSize) +
                    " to " + std::to_string(kMaxSize) + "; the nearest that works is " +
                    nearest_power_of_two(size, std::max(kMinSize, 2 * lanes), kMaxSize));
  }
  if (size < 2 * lanes) {
    throw ConfigError("lanes", std::to_string(lanes) + " lanes leave " + std::to_string(size) +
                                   " points fewer than two groups; use " +
                                   std::to_string(size / 2) + " lanes or " +
                                   std::to_string(2 * lanes) + " points");
  }
}

void Config::validate() const {
  validate_geometry();
  fixed.validate(static_cast<int>(radix_bits().size()));
  validate_order(order, groups());
}

std::vector<int> Config::radix_bits() const {
  std::vector<int> bits;
  for (int left = group_bits(); left > 0; left -= bits.back()) {
    bits.push_back(std::min(left, lane_bits()));
  }
  bits.push_back(lane_bits());
  return bits;
}

std::vector<Stage> Config::stages() const {
  const std::vector<int> radices = radix_bits();
  const bool grow = fixed.scaling == Scaling::kNone;
  const int inner_bits = fixed.data_bits + headroom_bits() + fixed.guard_bits;

  std::vector<Stage> stages;
  Stage stage;
  stage.out_width = fixed.data_bits;
  for (const int bits : radices) {
    stage.shift = fixed.scaling == Scaling::kFull ? bits : grow ? 0 : fixed.shifts[stage.number];
    stage.last = ++stage.number == static_cast<int>(radices.size());
    stage.radix_bits = bits;
    stage.done_bits += bits;
    stage.in_width = stage.out_width;
    stage.out_width = stage.last ? output_bits() : inner_bits + (grow ? stage.done_bits : 0);
    if (stage.number == 1) stage.shift -= fixed.guard_bits;
    if (stage.last) stage.shift += fixed.guard_bits;
    stages.push_back(stage);
  }
  return stages;
}

Stage Config::stage(int number, int first, int last) const {
  if (number < first || number > last) {
    throw ConfigError("stage", "stage " + std::to_string(number) + " has no such block; use " +
                                   std::to_string(first) + " to " + std::to_string(last));
  }
  return stages()[number - 1];
}

int Config::headroom_bits() const {
  // Follows the largest magnitude, in units of full scale. A corner of the input has sqrt(2).
  // Each rounded rotation and each rounding may add to that, which matters for short words.
  const double gain = 1 + twiddle_error_bound(fixed.twiddle_bits);
  const double lsb = std::ldexp(1.0, 1 - fixed.data_bits - fixed.guard_bits);
  const double input_lsb = std::ldexp(1.0, 1 - fixed.data_bits);
  double magnitude = std::sqrt(2.0);
  const std::vector<int> radices = radix_bits();
  for (std::size_t stage = 0; stage + 1 < radices.size(); ++stage) {
    if (radices[stage] > 2) magnitude = magnitude * gain + input_lsb / 8;
    magnitude = (magnitude + lsb * fixed.rounding_error_bound()) * gain;
    magnitude += lsb * fixed.rounding_error_bound();
  }
  return static_cast<int>(std::floor(std::log2(magnitude))) + 1;
}

int Config::output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? size_bits() + 1 : 0);
}

double Config::output_scale() const {
  int shift = inverse ? -size_bits() : 0;
  for (const Stage& stage : stages()) shift += stage.shift;
  return std::ldexp(1.0, shift);
}

int default_guard_bits(int lanes) { return lanes < 8 ? 3 : 2; }

Config default_config(int size, int lanes) {
  Config config;
  config.size = size;
  config.lanes = lanes;
  config.validate_geometry();
  config.fixed.guard_bits = default_guard_bits(lanes);
  if (!config.has_patent_geometry()) config.order = natural_order(config.groups());
  return config;
}

}  // namespace fftsim::parallel
