#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/commands/tune/trials.h"

namespace fftsim::tuning {

struct Goal {
  double sqnr_db = 0;  ///< against the unrounded input
  double margin_db = 0;
  const Cost& cost;
};

/// What a search has come to: the cheapest design that meets the goal, or else the closest.
struct Outcome : Remarks {
  /// The design with one bit more or fewer.
  struct Variation {
    Width width;
    int bits;
    double sqnr_db;
    double guide;
    bool overflows;
  };

  Outcome(Trials& trials, const Goal& wanted);

  Goal goal;
  bool is_reached = false;
  Options options;  ///< for `run`
  Trial trial;
  double cost = 0;   ///< if it is reached
  double guide = 0;  ///< the cost that the variations have
  std::vector<Variation> variations;
  std::size_t designs = 0;
  std::size_t runs = 0;

 private:
  std::string obstacle(const Trials& trials) const;
};

}  // namespace fftsim::tuning
