#include "sim/commands/tune/trials.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/commands/run/run.h"
#include "sim/commands/sweep/child_command.h"
#include "sim/report/run_json.h"

namespace fftsim::tuning {
namespace {

/// Returns whether a sample had to be clipped to its word, as a converter would do.
bool amplify(Batch& batch, double gain, int bits) {
  const double limit = std::ldexp(1.0, bits - 1);
  bool has_clipped = false;
  const auto louder = [&](std::int32_t word, std::int32_t residue) {
    const double value = std::nearbyint((word + residue * kResidueUnit) * gain);
    has_clipped = has_clipped || std::abs(value) > limit;
    return static_cast<std::int32_t>(std::clamp(value, -limit, limit - 1));
  };
  std::size_t count = batch.lead;
  for (const Frame& frame : batch.frames) count += frame.settings.samples;
  for (std::size_t n = 0; n < count; ++n) {
    const Sample residue = batch.residues.empty() ? Sample() : batch.residues[n];
    Sample& sample = batch.samples[n];
    sample = {louder(sample.re, residue.re), louder(sample.im, residue.im)};
  }
  return has_clipped;
}

/// Takes the stimulus through the golden model again, `margin_db` louder, up to an overflow.
void try_louder(const RunRequest& request, double margin_db, Trial& trial) {
  const StreamFormat format = request.design->format();
  const std::unique_ptr<Reference> reference = request.design->reference();
  Stimulus stimulus(request.settings.stimulus, format);
  std::vector<Bin> bins;
  for (Batch batch; !trial.overflowing_word && stimulus.read(batch);) {
    if (amplify(batch, std::pow(10, margin_db / 20), format.ports.input_bits))
      trial.margin_clips = true;
    reference->golden_of_all(batch, format.longest_frame(), bins);
    trial.overflowing_word = overflowing_word(reference->tally());
  }
}

}  // namespace

std::vector<OptionSpec> input_options() {
  const std::vector<OptionGroup> groups = run_option_groups();
  return std::find_if(groups.begin(), groups.end(),
                      [](const OptionGroup& group) { return has_option(group.options, "input"); })
      ->options;
}

std::size_t Trial::storage_bits() const {
  const BlockResult all = result.all_blocks();
  return all.register_bits + all.memory_bits + all.rom_bits;
}

Trials::Trials(Options options, double margin_db)
    : options_(std::move(options)), core_(find_core(options_.text("core"))), margin_db_(margin_db) {
  const std::unique_ptr<Design> design = core_.configure(options_);
  const Json config = design->config();
  for (const Width width : kWidths)
    usual_.bits[width] = config.at(underscored(kWidthOptions[width]));
  if (!options_.given("scaling")) usual_.schedule = full_ = full_schedule(design->scaled_stages());
}

Options Trials::options_of(const Candidate& candidate) const {
  Options options = options_;
  for (const Width width : kWidths)
    options.set(kWidthOptions[width], std::to_string(candidate.bits[width]));
  if (candidate.schedule.empty()) return options;
  // By that name a core may leave out the logic that limits its words.
  options.set("scaling", candidate.schedule == full_
                             ? "full"
                             : fmt::to_string(fmt::join(candidate.schedule, ",")));
  return options;
}

bool Trials::is_valid(const Candidate& candidate) const {
  return design_if_valid(core_, options_of(candidate)) != nullptr;
}

const Trial* Trials::of(const Candidate& candidate) {
  const auto [entry, is_new] = trials_.try_emplace(candidate);
  std::optional<Trial>& trial = entry->second;
  if (is_new && is_valid(candidate)) trial = run_trial(RunRequest(options_of(candidate)));
  return trial ? &*trial : nullptr;
}

Trial Trials::run_trial(const RunRequest& request) {
  ++designs_;
  count_run();
  OutputFiles none;
  Trial trial = {run(*request.design, golden_settings(request.settings), none),
                 request.design->scaled_stages(), std::nullopt};
  trial.overflowing_word = overflowing_word(trial.result.findings.tally);
  if (margin_db_ > 0 && !trial.overflowing_word) {
    count_run();
    try_louder(request, margin_db_, trial);
  }
  return trial;
}

void Trials::count_run() { progress_.show(runs_++, std::nullopt); }

double Trials::cost_of(const Candidate& candidate, const Cost& cost) {
  const auto [entry, is_new] = costs_.try_emplace({cost.name, candidate});
  if (is_new) {
    const Json report =
        cost.source == Cost::kRun ? run_report(candidate, cost) : synthesis_report(candidate, cost);
    entry->second = cost.figure.of(report).value();
  }
  return entry->second;
}

// The golden model's report has all but the toggles.
Json Trials::run_report(const Candidate& candidate, const Cost& cost) {
  Json report = run_json(core_.name, {}, of(candidate)->result);
  if (cost.figure.of(report)) return report;
  count_run();
  const RunRequest request(options_of(candidate));
  RunSettings settings = golden_settings(request.settings);
  settings.engine = EngineKind::kFast;
  settings.traffic = request.settings.traffic;
  settings.tables = request.settings.tables;
  OutputFiles none;
  return run_json(core_.name, {}, run(*request.design, settings, none));
}

Json Trials::synthesis_report(const Candidate& candidate, const Cost& cost) {
  ++runs_;
  const Options options = options_of(candidate);
  std::vector<std::string> arguments = {"fpga", core_.name};
  std::vector<OptionGroup> groups = {{"", core_.options}, cost_synthesis_options()};
  if (cost.source == Cost::kPower) {
    arguments = {"power", core_.name, "--no-fpga"};
    groups.push_back({"", input_options()});
  }
  for (const OptionGroup& group : groups) {
    for (const OptionSpec& spec : group.options) {
      for (const std::string& value : options.all(spec.name))
        arguments.push_back(fmt::format("--{}={}", spec.name, value));
    }
  }
  const Json result = run_child_command(arguments);
  if (result["verdict"] == "pass") return result["report"];
  throw Error(result["verdict"] == "invalid" ? kBadInput
              : result["verdict"] == "fail"  ? kCheckFailed
                                             : kSystemFailed,
              fmt::format("--cost {}: {}", cost.name, result["reason"].get<std::string>()));
}

}  // namespace fftsim::tuning
