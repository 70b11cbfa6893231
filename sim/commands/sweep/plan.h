#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/options.h"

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

  /// Notes what the files of an option are like now. Throws std::invalid_argument for a pipe.
  void add_files(const OptionSpec& spec);

  /// All that an option has, fixed or varied.
  std::vector<std::string> values_of(const std::string& option) const;

  std::size_t points() const;
  /// Where the core varies, an axis that a core lacks would repeat its points. These are the rest.
  std::vector<std::size_t> distinct_points() const;
  std::string core_at(std::size_t point) const;
  /// Of each axis; empty for one that the point's core lacks.
  std::vector<std::string> values_at(std::size_t point) const;
  /// What follows the program's name to run that point, and to map it to an FPGA.
  std::vector<std::string> arguments_at(std::size_t point) const;
  std::vector<std::string> fpga_arguments_at(std::size_t point) const;

  Json to_json() const;
  /// Throws a JSON exception for anything that `to_json` did not write.
  static SweepPlan from_json(const Json& json);

  std::string command;  ///< "run" or "power"
  bool maps_to_fpga = false;
  std::string core;                                       ///< empty if it is an axis
  std::map<std::string, std::vector<std::string>> fixed;  ///< the other options
  std::vector<Axis> axes;
  std::string directory;                       ///< that paths are relative to
  std::map<std::string, std::string> digests;  ///< of each value that names a file
  std::map<std::string, std::string> stamps;   ///< of those files, by path

  /// The first thing that could make the results of `earlier` differ, wherever the files lie, such
  /// as "--size"; empty if there is none.
  std::string difference_from(const SweepPlan& earlier) const;
  /// A file of that point that is no longer as its stamp says; empty if there is none.
  std::string changed_file(std::size_t point) const;

 private:
  /// The place of the point on each axis.
  std::vector<std::size_t> places_at(std::size_t point) const;
  /// "--size=64" for each option of the point that `is_wanted`.
  std::vector<std::string> options_at(
      std::size_t point, const std::function<bool(const std::string&)>& is_wanted) const;
};

}  // namespace fftsim
