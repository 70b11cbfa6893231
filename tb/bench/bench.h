// The benchmark. Every figure with a target is a ratio measured in one run, or a plain limit.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tb/support/program.h"

namespace fftsim::tb {

class Bench {
 public:
  /// Options of `run`, and the least ratio of its clock rate to the baseline's.
  struct Contender {
    std::string options;
    double target = 0;       ///< 0 for none
    bool wall_time = false;  ///< time the whole command, not just its engine
  };

  struct Timing {
    double clocks = 0;
    double seconds = 0;  ///< of the engine
    double wall_seconds = 0;
    std::size_t peak_bytes = 0;
  };

  /// Builds a plain Verilator loop around `core`, such as "parallel --size 1024", and races it.
  /// A `traced` loop writes a VCD with Verilator's `--trace`.
  void race(const std::string& core, const std::vector<Contender>& contenders,
            bool traced = false) const;

  /// One `fftsim run ARGUMENTS`.
  Timing time_run(const std::string& arguments) const;

  /// The wall time of `fftsim ARGUMENTS`, with an empty cache of compiled RTL.
  double cold_seconds(const std::string& arguments) const;
  /// The same with the cache that the last such run has left.
  double warm_seconds(const std::string& arguments) const;

  /// The least that each measurement gives in several turns. They take their turns one after
  /// another, so that a busy machine slows them alike.
  static std::vector<double> best_of(const std::vector<std::function<double()>>& measurements);

  static void at_least(const std::string& what, double value, double target,
                       const std::string& detail = "");
  static void at_most(const std::string& what, double value, double target,
                      const std::string& detail = "");

 private:
  std::string build_baseline(const Design& design, bool traced) const;

  Workspace workspace_;
};

/// A static object of this type adds a case to the benchmark.
struct BenchCase {
  BenchCase(const std::string& name, const std::function<void(const Bench&)>& run);
};

}  // namespace fftsim::tb
