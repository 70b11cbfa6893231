#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "sim/options/options.h"
#include "sim/support/json.h"

namespace fftsim {

/// The points of a sweep: every combination of the axes' values, the last axis changing fastest.
struct SweepPlan {
  static constexpr std::size_t kMostPoints = 100'000;

  struct Axis {
    std::string option;
    std::vector<std::string> values;
  };

  /// Adds what `--vary` gives: "size=16,32", "data-bits=10..18", "amplitude=0.1..0.5:0.2",
  /// "size=16..256:x2" or "scaling=2,3;3,3". Paths are relative to `folder`. Throws
  /// std::invalid_argument with the cause.
  void add_axis(const std::string& text, const std::vector<OptionSpec>& specs,
                const std::filesystem::path& folder);

  /// All that an option has, fixed or varied.
  std::vector<std::string> values_of(const std::string& option) const;

  std::size_t points() const;
  /// Of each axis.
  std::vector<std::string> values_at(std::size_t point) const;
  /// What follows the program's name to run that point.
  std::vector<std::string> arguments_at(std::size_t point) const;

  Json to_json() const;
  /// Throws a JSON exception for anything that `to_json` did not write.
  static SweepPlan from_json(const Json& json);

  std::string command;  ///< "run" or "power"
  std::string core;
  std::map<std::string, std::vector<std::string>> fixed;  ///< the other options
  std::vector<Axis> axes;
  std::string directory;                       ///< that paths are relative to
  std::map<std::string, std::string> digests;  ///< of each value that names a file

  /// Whether the two give the same results, wherever their files lie.
  bool is_same_as(const SweepPlan& other) const;
};

}  // namespace fftsim
