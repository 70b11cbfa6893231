// The order in which the groups of a frame leave the parallel FFT.
#pragma once

#include <vector>

namespace fftsim {

/// Entry s is the group that leaves in step s. Group t of G holds the bins t, t + G, t + 2G, ...
using OutputOrder = std::vector<int>;

/// 0, 1, 2, ...
OutputOrder natural_order(int groups);

/// 0, 1, G-1, G-2, 2, 3, G-3, ..., G/2: a paired order that needs no search.
OutputOrder paired_order(int groups);

/// The order that JP7639461B2 gives for 64 points on 8 lanes.
OutputOrder patent_order();

/// Whether each group t leaves next to group G - t, which holds the bins N - k of its bins k.
bool is_paired(const OutputOrder& order);

/// Throws ConfigError unless `order` names each of the groups once.
void validate_order(const OutputOrder& order, int groups);

}  // namespace fftsim
