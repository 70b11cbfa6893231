// What `sweep` and `tune` rank designs by.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/options.h"

namespace fftsim {

/// A number that follows from a report.
struct ReportFigure {
  std::string column;
  std::vector<std::string> places;  ///< JSON pointers, whose numbers add up
  std::string divisor = {};         ///< one more, if the sum is to be divided

  /// Nothing if the report lacks any of them.
  std::optional<double> of(const Json& report) const;
};

struct Cost {
  /// The command whose report has it.
  enum Source { kRun, kPower, kFpga };

  std::string name;  ///< for `--cost`
  Source source;
  std::string unit;
  ReportFigure figure;
  /// If it is an amount for each frame, the column that has it for each sample.
  std::string sample_column = {};

  bool is_per_frame() const { return !sample_column.empty(); }
  ReportFigure per_sample() const { return {sample_column, figure.places, "/frame_samples"}; }
  /// "toggles a frame", "LUTs".
  std::string label() const { return is_per_frame() ? unit + " a frame" : unit; }
};

/// Precondition: there is one.
const Cost& cost_named(const std::string& name);

/// `fallback` is the help's words for the default.
OptionSpec cost_option(const std::string& fallback);
/// Those options of `power` and `fpga` that bear on a cost.
OptionGroup cost_synthesis_options();
const Cost& read_cost(const Options& options, const std::string& fallback);

}  // namespace fftsim
