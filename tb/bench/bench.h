// The benchmark. Every figure with a target is a ratio measured in one run, or a plain limit.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "sim/base/table.h"
#include "tb/support/program.h"

namespace fftsim::tb {

/// A measured value beside its target.
struct Figure {
  enum Kind { kAtLeast, kAtMost };

  double value = 0;
  double target = 0;
  Kind kind = kAtLeast;

  /// For a table of the manual: in bold if it misses its target.
  std::string text() const;
};

class Bench {
 public:
  struct Settings {
    int turns = 5;
    double seconds_per_turn = 0.3;
    std::vector<std::string> verilators = {"verilator"};  ///< the fastest loop of theirs counts
  };

  struct Timing {
    double clocks = 0;
    double seconds = 0;  ///< of the engine
    double wall_seconds = 0;
    std::size_t peak_bytes = 0;
  };

  /// A core with its options, such as "parallel --size 1024", and what it runs on.
  struct Course {
    std::string core;
    double pauses = 0;    ///< the chance of a gap, and of a stall
    bool traced = false;  ///< the baseline writes a VCD
  };

  /// A clock rate as a ratio to the baseline's.
  struct Ratios {
    double engine = 0;
    double command = 0;  ///< in wall time
  };

  struct Race {
    double baseline = 0;         ///< clocks a second
    std::vector<Ratios> ratios;  ///< of each contender
  };

  explicit Bench(Settings settings) : settings_(std::move(settings)) {}

  /// Compiles the loops of later races ahead, on all processors.
  void build_baselines(const std::vector<std::string>& cores) const;
  /// Races a plain Verilator loop against `contenders`, which are options of `run`.
  Race race(const Course& course, const std::vector<std::string>& contenders) const;

  /// One `fftsim run ARGUMENTS`.
  Timing time_run(const std::string& arguments) const;
  /// One `fftsim ARGUMENTS` with an empty cache. It gives only the wall time and the memory.
  Timing time_cold(const std::string& arguments) const;
  /// The same with the cache that the last such run has left.
  Timing time_warm(const std::string& arguments) const;

  /// The median of each measurement. They take their turns one after another, so that a busy
  /// machine slows them alike.
  std::vector<double> medians(const std::vector<std::function<double()>>& measurements) const;

  /// Each prints a row, and adds it to the table of the case that is running.
  void add_row(const Row& row);
  void at_least(const std::string& what, double value, double target);
  void at_most(const std::string& what, double value, double target);
  Rows take_rows() { return std::exchange(rows_, {}); }

 private:
  /// So many frames of `arguments` fill a turn.
  std::size_t frames_for_a_turn(const std::string& arguments) const;

  Settings settings_;
  Workspace workspace_;
  Rows rows_;
};

/// A static object of this type adds a case to the benchmark.
struct BenchCase {
  enum Length { kQuick, kLong };  ///< `--quick` runs only the first kind

  /// `table` is the one of the manual that gets its rows.
  BenchCase(const std::string& table, const std::string& name, Length length,
            const std::function<void(Bench&)>& run);
};

}  // namespace fftsim::tb
