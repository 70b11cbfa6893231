// Where the bits of a sample's index stand, in the step count and the lane number, at each stage.
#pragma once

#include <vector>
#include "models/blocks/common/bit_wiring.h"
#include "models/blocks/common/twiddle_multiplier.h"
#include "models/blocks/parallel/transpose_ram.h"
#include "models/config/parallel.h"
#include "models/fixed/lanes.h"

namespace fftsim::parallel {

/// The reorder of a stage brings the next digit of the sample index into the lanes.
Transpose transpose_of(const Config& config, const Stage& stage);

/// The bits in the read count of an inner stage's reorder: enough to find its twiddles.
int read_count_bits(const Config& config, const Stage& stage);

TwiddleFormat twiddle_format(const Config& config, const Stage& stage);

template <class Lanes>
TwiddleMultipliers<Lanes> twiddle_multipliers(const Config& config, const Stage& stage) {
  return {stage.in_width, twiddle_format(config, stage), config.fixed};
}

/// log2 of the rows in a stage's twiddle ROM.
int twiddle_row_bits(const Config& config, const Stage& stage);

/// The twiddle row for a read count, or in the last stage for a group.
BitWiring twiddle_row(const Config& config, const Stage& stage);

/// Where the last stage's reorder finds a group.
BitWiring group_position(const Config& config);

/// Whether every value in the datapath fits `NarrowLanes`.
bool fits_narrow_lanes(const Config& config);
/// Of the widest sum of products, whether the twiddles are ahead of the butterflies or behind them.
int product_bits(const std::vector<Stage>& stages, int twiddle_bits);
LaneNeeds lane_needs(const Config& config);

/// Returns `config`. Throws ConfigError unless it is valid, and lanes of this kind can run it.
const Config& suited(const Config& config, int lanes, bool narrow);

// The rest give a stage of a configuration that `Lanes` suit, by its number from 1. They throw
// ConfigError.

template <class Lanes>
Stage stage_of(const Config& config, int number) {
  suited(config, Lanes::kLanes, kIsNarrow<Lanes>);
  return config.stage(number, 1, config.stage_count());
}

template <class Lanes>
Stage inner_stage_of(const Config& config, int number) {
  suited(config, Lanes::kLanes, kIsNarrow<Lanes>);
  return config.stage(number, 1, config.stage_count() - 1);
}

template <class Lanes>
Stage twiddled_stage_of(const Config& config, int number) {
  suited(config, Lanes::kLanes, kIsNarrow<Lanes>);
  return config.stage(number, 2, config.stage_count());
}

template <class Lanes>
Stage last_stage_of(const Config& config) {
  lane_needs(suited(config, Lanes::kLanes, kIsNarrow<Lanes>)).template require<Lanes>();
  return config.stages().back();
}

}  // namespace fftsim::parallel
