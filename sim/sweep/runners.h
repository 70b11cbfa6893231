// The two ways to work through the points that a sweep still lacks. Errors are SystemError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/sweep/folder.h"

namespace fftsim {

/// So many at once, or one on each processor that this process may use.
void run_locally(const SweepFolder& folder, const std::vector<std::size_t>& points,
                 std::optional<int> jobs);

/// As one job array, with at most `jobs` tasks running. It waits for the array, and first for any
/// that an interrupted sweep has left in the queue.
void run_on_slurm(const SweepFolder& folder, std::vector<std::size_t> points,
                  std::optional<int> jobs, const std::vector<std::string>& sbatch_options);

/// The share of one task of that array.
void run_slurm_task(const SweepFolder& folder, std::size_t task);

}  // namespace fftsim
