#include "sim/commands/tune/search.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace fftsim::tuning {
namespace {

/// No more are tried. Yet more guard bits would leave no room in a word for a tight schedule.
constexpr std::array<int, 3> kMostBits = {32, 32, 24};
/// A design whose guide is more than so many times the least is no finalist.
constexpr double kFinalistsReach = 1.1;
constexpr std::size_t kMostFinalists = 3;
/// Another schedule must save this share of the cost, or it would spend accuracy for nothing.
constexpr double kLeastSaving = 0.002;

Candidate shifted(Candidate candidate, std::size_t stage, int more) {
  candidate.schedule[stage] += more;
  return candidate;
}

/// A multiplier grows with the product of its operands' bits, which neither guide sees.
int multiplier_size(const Candidate& candidate) {
  return (candidate.bits[kData] + candidate.bits[kGuard]) * candidate.bits[kTwiddle];
}

}  // namespace

const Cost& guide_of(const Cost& cost) {
  return cost_named(cost.name == "toggles" || cost.name == "energy" ? "toggles" : "bits");
}

Search::Search(Trials& trials, double target_db, const Cost& cost)
    : trials_(trials),
      target_db_(target_db),
      cost_(cost),
      guide_(guide_of(cost)),
      least_(trials.usual()),
      widest_(trials.usual()) {
  for (const Width width : kWidths) {
    if (!trials_.is_free(width)) continue;
    for (least_.bits[width] = 0; !trials_.is_valid(least_);) ++least_.bits[width];
    for (widest_.bits[width] = kMostBits[width]; !trials_.is_valid(widest_);) --widest_.bits[width];
  }
  widest_ = relieved(widest_);
  if (fits(widest_)) widest_ = tightened(widest_);
}

bool Search::fits(const Candidate& candidate) {
  const Trial* const trial = trials_.of(candidate);
  return trial != nullptr && !trial->overflowing_word;
}

bool Search::meets_target(const Candidate& candidate) {
  return fits(candidate) && trials_.of(candidate)->sqnr_db() >= target_db_;
}

/// With more shifts where it overflows, as far as it has a schedule.
Candidate Search::relieved(Candidate candidate) {
  while (!candidate.schedule.empty()) {
    const Trial* const trial = trials_.of(candidate);
    if (trial == nullptr || !trial->overflowing_word) break;
    const std::optional<std::size_t> stage =
        stage_to_shift(trial->stages, *trial->overflowing_word);
    if (!stage || trials_.of(shifted(candidate, *stage, 1)) == nullptr) break;
    ++candidate.schedule[*stage];
  }
  return candidate;
}

// The later a bit is dropped, the less its rounding weighs. So a shift goes altogether if it can,
// and else moves to a later stage, unless a word would grow to make room for that.
Candidate Search::tightened(Candidate candidate) {
  const std::size_t stages = candidate.schedule.size();
  const auto without_shift = [&](std::size_t stage) { return shifted(candidate, stage, -1); };
  for (std::size_t stage = 0; stage < stages; ++stage) {
    while (fits(without_shift(stage))) candidate = without_shift(stage);
  }
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (std::size_t stage = 0; stage + 1 < stages; ++stage) {
      const Candidate later = shifted(without_shift(stage), stage + 1, 1);
      if (!fits(later) || trials_.of(later)->storage_bits() > trials_.of(candidate)->storage_bits())
        continue;
      candidate = later;
      has_moved = true;
    }
  }
  return candidate;
}

/// With the fewest bits of that width that meet the target, from those that it has on. The noise
/// of narrow words may overflow a tight schedule, which then gives way.
std::optional<Candidate> Search::narrowest(Candidate candidate, Width width) {
  const int floor = candidate.bits[width];
  const int most = widest_.bits[width];
  const auto at = [&](int bits) { return relieved(candidate.with(width, bits)); };
  int bits = floor;
  while (!meets_target(at(bits))) {
    if (bits == most || !meets_target(at(most))) return std::nullopt;
    const Trial* const trial = trials_.of(at(bits));
    const double lack_db = trial != nullptr ? std::min(target_db_ - trial->sqnr_db(), 200.0) : 0;
    bits = std::min(most, bits + static_cast<int>(std::max(1.0, lack_db / kDbPerBit)));
  }
  while (bits > floor && meets_target(at(bits - 1))) --bits;
  return at(bits);
}

/// Whether a design with at least the bits of `floor` could be a finalist.
bool Search::may_compete(const Candidate& floor) {
  if (found_.empty() || trials_.of(floor) == nullptr) return true;
  const double reach = cost_.source == Cost::kRun ? 1 : kFinalistsReach;
  return guide(floor) < reach * guide(by_guide().front());
}

void Search::walk_staircase() {
  const auto least_of = [&](Width width) {
    return narrowest(widest_.with(width, least_.bits[width]), width).value().bits[width];
  };
  const int least_twiddle = least_of(kTwiddle);
  for (int data = least_of(kData); data <= widest_.bits[kData]; ++data) {
    const Candidate unguarded = widest_.with(kData, data).with(kGuard, least_.bits[kGuard]);
    if (!may_compete(unguarded.with(kTwiddle, least_twiddle))) break;
    const std::optional<Candidate> guarded = narrowest(unguarded, kGuard);
    if (!guarded) continue;
    for (int guard = guarded->bits[kGuard]; guard <= widest_.bits[kGuard]; ++guard) {
      const Candidate floor = unguarded.with(kGuard, guard).with(kTwiddle, least_twiddle);
      if (!may_compete(floor)) break;
      const std::optional<Candidate> step = narrowest(floor, kTwiddle);
      if (step) found_.insert(*step);
      if (step && step->bits[kTwiddle] == least_twiddle) break;
    }
  }
}

/// Those that differ in one shift, or in the stage that has it. What such a change gains in
/// accuracy may pay for a bit, and what it saves in storage may buy one.
std::vector<Candidate> Search::neighbours_of(const Candidate& candidate) {
  std::vector<Candidate> schedules = {candidate};
  for (std::size_t stage = 0; stage < candidate.schedule.size(); ++stage) {
    for (const int more : {-1, 1}) {
      schedules.push_back(shifted(candidate, stage, more));
      if (stage > 0) schedules.push_back(shifted(schedules.back(), stage - 1, -more));
    }
  }
  const Trial& now = *trials_.of(candidate);
  std::vector<Candidate> all;
  for (const Candidate& other : schedules) {
    if (!fits(other)) continue;
    all.push_back(other);
    const Trial& trial = *trials_.of(other);
    for (const Width width : kWidths) {
      if (!trials_.is_free(width)) continue;
      if (trial.sqnr_db() >= now.sqnr_db()) all.push_back(other.plus(width, -1));
      if (trial.storage_bits() < now.storage_bits()) all.push_back(other.plus(width, 1));
    }
  }
  return all;
}

Candidate Search::polished(Candidate candidate) {
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (const Candidate& other : neighbours_of(candidate)) {
      const double saving = other.schedule == candidate.schedule ? 0 : kLeastSaving;
      if (!meets_target(other) || guide(other) >= (1 - saving) * guide(candidate)) continue;
      candidate = other;
      has_moved = true;
    }
  }
  return candidate;
}

/// Of equal ones, the more accurate comes first.
std::vector<Candidate> Search::by_guide() {
  const auto key = [&](const Candidate& each) {
    return std::pair(guide(each), -trials_.of(each)->sqnr_db());
  };
  std::vector<Candidate> all(found_.begin(), found_.end());
  std::stable_sort(all.begin(), all.end(),
                   [&](const Candidate& a, const Candidate& b) { return key(a) < key(b); });
  return all;
}

/// The first by the guide, each with widths of its own, and that with the smallest multipliers.
std::vector<Candidate> Search::finalists() {
  const std::vector<Candidate> all = by_guide();
  std::vector<Candidate> chosen;
  for (const Candidate& candidate : all) {
    const auto is_no_wider = [&](const Candidate& other) {
      return std::equal(other.bits.begin(), other.bits.end(), candidate.bits.begin(),
                        std::less_equal<>());
    };
    if (guide(candidate) <= kFinalistsReach * guide(all.front()) &&
        std::none_of(chosen.begin(), chosen.end(), is_no_wider)) {
      chosen.push_back(candidate);
    }
  }
  const auto smallest =
      std::min_element(chosen.begin(), chosen.end(), [](const Candidate& a, const Candidate& b) {
        return multiplier_size(a) < multiplier_size(b);
      });
  if (chosen.size() > kMostFinalists) {
    if (smallest >= chosen.begin() + kMostFinalists) chosen[kMostFinalists - 1] = *smallest;
    chosen.resize(kMostFinalists);
  }
  return chosen;
}

std::optional<Candidate> Search::cheapest() {
  if (!meets_target(widest_)) return std::nullopt;
  walk_staircase();
  found_.insert(polished(found_.empty() ? widest_ : by_guide().front()));

  const std::vector<Candidate> all = finalists();
  std::optional<Candidate> best;
  for (const Candidate& candidate : all) {
    if (cost_.source != Cost::kRun)
      tell(fmt::format("synthesizing finalist {} of {}", &candidate - all.data() + 1, all.size()));
    const double cost = trials_.cost_of(candidate, cost_);
    if (!best || cost < trials_.cost_of(*best, cost_)) best = candidate;
  }
  return best;
}

}  // namespace fftsim::tuning
