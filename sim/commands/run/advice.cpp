#include "sim/commands/run/advice.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "sim/commands/run/run.h"

namespace fftsim {
namespace {

std::string shift_advice(std::vector<ScaledStage> stages, std::size_t place) {
  ++stages[place].shift;
  return fmt::format("shift further in stage {}, whose radix is {}: --scaling {}", place + 1,
                     stages[place].radix, fmt::join(schedule_of(stages), ","));
}

std::optional<Limit> quiet_limit(const RunSettings& settings, const RunResult& result) {
  const Findings& findings = result.findings;
  if (findings.accuracy.rms_exact_lsb == 0 || std::isinf(findings.accuracy.sqnr_db)) return {};
  if (findings.tally.words.empty()) return {};
  // A schedule may have made up for it, and then the output has no room for a louder one.
  const int spare =
      std::min(findings.spare_input_bits, unused_top_bits(findings.tally.words.back()));
  if (spare < Findings::kQuietBits) return {};
  return Limit{
      "quiet-input",
      fmt::format(
          "a quiet input costs up to {:.0f} dB: it leaves {} of its {} bits "
          "unused; {}",
          kDbPerBit * spare, findings.spare_input_bits, result.format.ports.input_bits,
          settings.stimulus.file ? "scale it up with --full-scale auto" : "raise --amplitude")};
}

/// One option set otherwise.
struct Remedy {
  const char* cause;
  const char* subject;  ///< of "... is the limit"
  const char* option;
  std::vector<std::string> values;  ///< the first that the core takes is tried
};

std::vector<Remedy> remedies_for(const Json& config) {
  const auto more_bits = [&](const char* key) {
    std::vector<std::string> values;
    for (int more = 4; more > 0; --more)
      values.push_back(std::to_string(config.value(key, 0) + more));
    return values;
  };
  std::vector<Remedy> all = {
      {"guard-bits", "a lack of guard bits", "guard-bits", more_bits("guard_bits")},
      {"twiddles", "twiddle precision", "twiddle-bits", more_bits("twiddle_bits")}};
  if (config.value("rounding", "") == "truncate")
    all.push_back({"rounding", "truncation", "rounding", {"convergent"}});
  return all;
}

/// The value that it takes, and the design with that; which is null if the core takes none.
std::pair<std::string, std::unique_ptr<Design>> remedied(const RunRequest& request,
                                                         const Remedy& remedy) {
  Options options = request.options;
  for (const std::string& value : remedy.values) {
    options.set(remedy.option, value);
    if (auto design = design_if_valid(request.core, options)) return {value, std::move(design)};
  }
  return {};
}

}  // namespace

std::string overflow_advice(const Design& design, const Findings& findings) {
  const std::vector<ScaledStage> stages = design.scaled_stages();
  const std::optional<std::size_t> place =
      stage_to_shift(stages, overflowing_word(findings.tally).value());
  const bool is_scheduled = schedule_of(stages) != full_schedule(stages);
  return place && is_scheduled ? shift_advice(stages, *place) : design.overflow_advice();
}

std::vector<Limit> evident_limits(const Design& design, const RunSettings& settings,
                                  const RunResult& result) {
  const Findings& findings = result.findings;
  if (findings.frames == 0 || result.first_mismatch()) return {};
  if (findings.coefficients_limit())
    return {{"twiddles", "twiddle precision is the limit: raise --twiddle-bits"}};
  if (findings.overflows_limit())
    return {{"overflow", "overflow is the limit; " + overflow_advice(design, findings)}};
  if (findings.first_overflow) return {};
  const std::optional<Limit> quiet = quiet_limit(settings, result);
  return quiet ? std::vector{*quiet} : std::vector<Limit>();
}

void find_limits_by_trial(const RunRequest& request, RunResult& result) {
  constexpr std::size_t kTrialSamples = 1 << 15;
  constexpr double kLeastGainDb = 1;
  const Findings& findings = result.findings;
  const bool is_explained = !result.limits.empty() && result.limits[0].cause != "quiet-input";
  if (!findings.is_far_below_ideal() || is_explained || result.first_mismatch() ||
      findings.accuracy.rms_exact_lsb == 0 || !request.can_repeat()) {
    return;
  }

  RunSettings settings = golden_settings(request.settings);
  settings.stimulus.frames =
      std::clamp<std::uint64_t>(kTrialSamples / result.format.longest_frame(), 1, findings.frames);
  const auto sqnr_of = [&](const Design& design) {
    OutputFiles none;
    return run(design, settings, none).findings.accuracy.sqnr_db;
  };
  const double before = sqnr_of(*request.design);

  std::multimap<double, Limit> by_gain;
  std::vector<std::string> in_vain;
  for (const Remedy& remedy : remedies_for(request.design->config())) {
    const auto [value, design] = remedied(request, remedy);
    if (!design) continue;
    const std::string option = fmt::format("--{} {}", remedy.option, value);
    const double gain = sqnr_of(*design) - before;
    if (gain >= kLeastGainDb) {
      const std::string effect =
          std::isinf(gain) ? "leaves no error" : "gains about " + decibels(gain);
      by_gain.emplace(gain, Limit{remedy.cause, fmt::format("{} is a limit: {} {}", remedy.subject,
                                                            option, effect)});
    } else {
      in_vain.push_back(option);
    }
  }
  for (const auto& [gain, limit] : by_gain) result.limits.insert(result.limits.begin(), limit);
  if (!by_gain.empty() || in_vain.empty()) return;
  result.limits.push_back(
      {"unknown", fmt::format("the cause is not known: on the first frames, {} gains under {} dB",
                              alternatives(in_vain), kLeastGainDb)});
}

}  // namespace fftsim
