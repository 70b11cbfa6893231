// The search for the cheapest design that meets a target, in four steps:
//
//  1. With the widest words, the schedule is tightened until no stage can shift less.
//  2. The widths that just reach the target form a staircase, which is walked from its narrow end.
//     A wider word is never less accurate or cheaper, so the walk ends where even the narrowest
//     twiddles would cost too much.
//  3. From the cheapest step, single changes to the schedule are taken as long as they pay.
//  4. The cost that the user asked for is measured on the few best.
//
// Steps 2 and 3 go by a guide, a cost that needs no synthesis.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "sim/commands/tune/trials.h"

namespace fftsim::tuning {

/// Toggles for what a design spends, and bits for what it is made of.
const Cost& guide_of(const Cost& cost);

class Search {
 public:
  Search(Trials& trials, double target_db, const Cost& cost);

  /// The most accurate that the core and the fixed options allow.
  const Candidate& widest() const { return widest_; }
  /// Nothing if even the widest fails.
  std::optional<Candidate> cheapest();

 private:
  bool meets_target(const Candidate& candidate);
  bool fits(const Candidate& candidate);
  double guide(const Candidate& candidate) { return trials_.cost_of(candidate, guide_); }

  Candidate relieved(Candidate candidate);
  Candidate tightened(Candidate candidate);

  std::optional<Candidate> narrowest(Candidate candidate, Width width);
  void walk_staircase();
  bool may_compete(const Candidate& floor);

  std::vector<Candidate> neighbours_of(const Candidate& candidate);
  Candidate polished(Candidate candidate);

  std::vector<Candidate> by_guide();
  std::vector<Candidate> finalists();

  Trials& trials_;
  double target_db_;
  const Cost& cost_;
  const Cost& guide_;
  Candidate least_;  // only its bits count
  Candidate widest_;
  std::set<Candidate> found_;  // each meets the target
};

}  // namespace fftsim::tuning
