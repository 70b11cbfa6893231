// Where the bits of a sample's index stand, in the step count and the lane number, at each stage.
#pragma once

#include "models/blocks/common/bit_wiring.h"
#include "models/blocks/parallel/transpose_ram.h"
#include "models/config/parallel.h"

namespace fftsim::parallel {

/// The reorder of a stage brings the next digit of the sample index into the lanes.
Transpose transpose_of(const Config& config, const Stage& stage);

/// The bits in the read count of an inner stage's reorder: enough to find its twiddles.
int read_count_bits(const Config& config, const Stage& stage);

/// log2 of the rows in a stage's twiddle ROM.
int twiddle_row_bits(const Config& config, const Stage& stage);

/// The twiddle row for a read count, or in the last stage for a group.
BitWiring twiddle_row(const Config& config, const Stage& stage);

/// Where the last stage's reorder finds a group.
BitWiring group_position(const Config& config);

/// Whether every value in the datapath fits `NarrowLanes`.
bool fits_narrow_lanes(const Config& config);

}  // namespace fftsim::parallel
