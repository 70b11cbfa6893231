#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/files/descriptor.h"
#include "sim/commands/sweep/plan.h"

namespace fftsim {

/// Where a sweep keeps its plan and a file for each point that is done. Each appears whole.
class SweepFolder {
 public:
  static constexpr int kFormat = 1;

  /// A sweep that has been started, for those who work on its points. Throws InputError.
  explicit SweepFolder(const std::filesystem::path& path);

  /// Starts or resumes `plan`, and keeps other sweeps out. Throws InputError if the folder holds
  /// anything else, and SystemError.
  SweepFolder(const std::filesystem::path& path, const SweepPlan& plan);

  const std::filesystem::path& path() const { return path_; }
  const SweepPlan& plan() const { return plan_; }

  /// `verdict`, `reason`, `report` and `version`; or nothing if the point has no sound result.
  std::optional<Json> result(std::size_t point) const;
  /// A point whose tool failed is tried again.
  bool is_done(std::size_t point) const;
  std::vector<std::size_t> points_to_do() const;

  /// Runs the point in a process of its own, and keeps its result.
  void run_point(std::size_t point) const;

  /// Removes a sweep none of whose points was valid.
  void discard() const;

 private:
  std::filesystem::path point_path(std::size_t point) const;
  bool may_be_misfiled() const;

  std::filesystem::path path_;
  SweepPlan plan_;
  Descriptor lock_;
  std::vector<std::filesystem::path> made_;  // the folders that were not there, innermost first
};

}  // namespace fftsim
