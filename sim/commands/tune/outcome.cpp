#include "sim/commands/tune/outcome.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/commands/tune/search.h"

namespace fftsim::tuning {

Outcome::Outcome(Trials& trials, const Goal& wanted) : goal(wanted) {
  Search search(trials, goal.sqnr_db, goal.cost);
  const bool is_silent = trials.of(search.widest())->result.findings.accuracy.rms_exact_lsb == 0;
  const std::optional<Candidate> cheapest = is_silent ? std::nullopt : search.cheapest();
  const Candidate design = cheapest.value_or(search.widest());
  is_reached = cheapest.has_value();
  options = trials.options_of(design);
  trial = *trials.of(design);
  if (is_reached) cost = trials.cost_of(design, goal.cost);
  guide = trials.cost_of(design, guide_of(goal.cost));

  for (const Width width : kWidths) {
    for (const int more : {-1, 1}) {
      const Candidate other = design.plus(width, more);
      const Trial* const found = trials.of(other);
      if (found == nullptr) continue;
      variations.push_back({width, other.bits[width], found->sqnr_db(),
                            trials.cost_of(other, guide_of(goal.cost)),
                            found->overflowing_word.has_value()});
    }
  }
  designs = trials.designs();
  runs = trials.runs();

  if (is_silent) {
    failures.emplace_back("the exact result is all zeros, so there is no SQNR to reach");
  } else if (!is_reached) {
    failures.push_back(obstacle(trials));
  }
  if (trial.margin_clips) {
    warnings.push_back(fmt::format(
        "--margin-db {}: so loud, the input is beyond its own full scale; the margin holds for it "
        "as clipped",
        goal.margin_db));
  }
  const int spare = trial.result.findings.spare_input_bits;
  if (is_reached && spare >= Findings::kQuietBits && options.given("input")) {
    notes.push_back(fmt::format(
        "the input never uses its top {} bits; scaled up by --full-scale, it needs fewer", spare));
  }
}

// A width limits the accuracy if one bit makes a difference: one more if it is given, and one fewer
// if it is the core's most.
std::string Outcome::obstacle(const Trials& trials) const {
  constexpr double kLeastLossDb = 1;
  const bool has_fixed_scaling = trials.usual().schedule.empty() && options.given("scaling");
  if (trial.overflowing_word) {
    return fmt::format("{} overflows{}, {}", *trial.overflowing_word,
                       trial.result.overflows() > 0
                           ? ""
                           : fmt::format(" with the input {} dB louder", goal.margin_db),
                       has_fixed_scaling ? "under the given --scaling; leave that to the search"
                                         : "and no shift can prevent it; lower the input");
  }

  std::vector<std::string> causes;
  for (const Variation& variation : variations) {
    const char* const option = kWidthOptions[variation.width];
    const int bits = options.integer(option);
    const bool is_free = trials.is_free(variation.width);
    const double change =
        is_free ? trial.sqnr_db() - variation.sqnr_db : variation.sqnr_db - trial.sqnr_db();
    if ((variation.bits < bits) != is_free || change < kLeastLossDb) continue;
    causes.push_back(
        fmt::format("--{} {}, {}", option, bits, is_free ? "the core's most" : "which is given"));
  }
  const Accuracy& accuracy = trial.result.findings.accuracy;
  const WordTally& output = trial.result.findings.tally.words.back();
  if (causes.empty() && accuracy.ideal_sqnr_db < goal.sqnr_db) {
    causes.push_back(fmt::format("the output's {} bits, whose rounding alone leaves {}",
                                 output.width, decibels(accuracy.ideal_sqnr_db)));
  }
  if (has_fixed_scaling && accuracy.ideal_sqnr_db < goal.sqnr_db && unused_top_bits(output) > 0) {
    causes.push_back(fmt::format("--scaling {}, which leaves {} of the output unused",
                                 options.text("scaling"),
                                 counted(unused_top_bits(output), "top bit")));
  }
  return fmt::format("no design reaches {} dB; the best has {}, {}", goal.sqnr_db,
                     decibels(trial.sqnr_db()),
                     causes.empty() ? "and no single word limits it"
                                    : fmt::format("limited by {}", fmt::join(causes, ", and by ")));
}

}  // namespace fftsim::tuning
