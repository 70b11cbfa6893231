// The two ways to work through the points that a sweep still lacks. Errors are SystemError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/commands/sweep/folder.h"

namespace fftsim {

/// So many at once, or one on each processor that this process may use.
void run_locally(const SweepFolder& folder, const std::vector<std::size_t>& points,
                 std::optional<int> jobs);

/// As one job array, with at most `jobs` tasks running; or by the array that an interrupted sweep
/// has left in the queue. It waits for the array, and returns its job's number.
std::string run_on_slurm(const SweepFolder& folder, const std::vector<std::size_t>& points,
                         std::optional<int> jobs, const std::vector<std::string>& sbatch_options);

/// The number of a job whose end no sweep has seen; empty if there is none.
std::string unfinished_job(const SweepFolder& folder);

/// The share of one task of that array.
void run_slurm_task(const SweepFolder& folder, std::size_t task);

}  // namespace fftsim
