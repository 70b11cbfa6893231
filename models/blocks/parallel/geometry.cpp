#include "models/blocks/parallel/geometry.h"

#include <algorithm>
#include <vector>

#include "models/blocks/parallel/butterfly.h"
#include "models/config/config_error.h"

namespace fftsim::parallel {
namespace {

/// For each bit of a partial transform's bin number, its place among `bits` bits of the step count.
/// Each reorder puts the digit that the lanes carried below the digits before it, so the first
/// digit stands highest. The last digit may be short.
std::vector<int> step_bits_of_bin(int bits, int digit_bits) {
  std::vector<int> places;
  for (int top = bits; top > 0; top -= digit_bits) {
    for (int place = std::max(0, top - digit_bits); place < top; ++place) places.push_back(place);
  }
  return places;
}

}  // namespace

Transpose transpose_of(const Config& config, const Stage& stage) {
  const int done_before = stage.last ? 0 : stage.done_bits - stage.radix_bits;
  const int span_bits = config.group_bits() - done_before;
  return {stage.in_width, span_bits, std::min(span_bits, config.lane_bits())};
}

int read_count_bits(const Config& config, const Stage& stage) {
  return std::max(transpose_of(config, stage).span_bits + 1,
                  config.group_bits() - config.lane_bits());
}

TwiddleFormat twiddle_format(const Config& config, const Stage& stage) {
  return {stage.radix(), config.fixed.twiddle_bits, config.inverse, config.mirrored && stage.last};
}

int twiddle_row_bits(const Config& config, const Stage& stage) {
  return stage.done_bits - config.lane_bits();
}

BitWiring twiddle_row(const Config& config, const Stage& stage) {
  if (stage.last) return BitWiring::straight(config.group_bits());
  std::vector<int> sources = step_bits_of_bin(twiddle_row_bits(config, stage), config.lane_bits());
  for (int& source : sources) source += config.group_bits() - stage.done_bits;
  return BitWiring(sources);
}

// The low bits of a group arrive in the step count and the top ones in the lane number, where a
// short butterfly has put its digit lowest.
BitWiring group_position(const Config& config) {
  const int group_bits = config.group_bits();
  const int exchange_bits = std::min(group_bits, config.lane_bits());
  const int low_bits = group_bits - exchange_bits;
  const int short_digit_bits = group_bits % config.lane_bits();

  std::vector<int> places = step_bits_of_bin(low_bits, config.lane_bits());
  for (int bit = 0; bit < exchange_bits; ++bit) {
    places.push_back(low_bits + (bit + short_digit_bits) % exchange_bits);
  }
  std::vector<int> sources(group_bits);
  for (int bit = 0; bit < group_bits; ++bit) sources[places[bit]] = bit;
  return BitWiring(sources);
}

bool fits_narrow_lanes(const Config& config) {
  const std::vector<Stage> stages = config.stages();
  return std::all_of(stages.begin(), stages.end(),
                     [](const Stage& stage) { return butterfly_bits(stage) <= kNarrowBits; });
}

int product_bits(const std::vector<Stage>& stages, int twiddle_bits) {
  int bits = 0;
  for (const Stage& stage : stages) {
    const int rotated = stage.radix_bits > 2 ? stage.in_width + appended_bits(stage) + 3 : 0;
    bits = std::max({bits, stage.in_width, stage.out_width, rotated});
  }
  return bits + twiddle_bits;
}

LaneNeeds lane_needs(const Config& config) {
  return {fits_narrow_lanes(config), product_bits(config.stages(), config.fixed.twiddle_bits)};
}

const Config& suited(const Config& config, int lanes, bool narrow) {
  config.validate();
  if (config.lanes != lanes) {
    throw ConfigError("lanes", "the lane type has " + std::to_string(lanes) + " lanes");
  }
  if (narrow && !(fits_narrow_lanes(config) && simd::available())) {
    throw ConfigError("data-bits", "narrow lanes cannot run this here; use WideLanes");
  }
  return config;
}

}  // namespace fftsim::parallel
