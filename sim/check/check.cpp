#include "sim/check/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/check/expectations.h"
#include "sim/check/probing.h"
#include "sim/flows/run_files.h"
#include "sim/flows/toggle_watch.h"
#include "sim/support/progress.h"

namespace fftsim {
namespace {

std::filesystem::path compile_top(const Description& description, const UserSources& sources) {
  const std::vector<std::string> modules = sources.outline().module_names();
  if (std::count(modules.begin(), modules.end(), description.top) == 0) {
    throw InputError(fmt::format("{}: top: the sources have no module {}; {}", description.path,
                                 in_quotes(description.top), suggestion(description.top, modules)));
  }
  return sources.compile(description.top, description.parameters);
}

/// The run on the user's stimulus, with all that watches it.
class Measurement {
 public:
  Measurement(UserCore& core, const VerilogOutline& outline, const RunSettings& settings,
              RunFiles& files)
      : core_(core),
        clock_(core),
        settings_(settings),
        files_(files),
        blocks_(core.registers(outline, true)),
        shown_(core.registers(outline, settings.trace.memories)) {}

  /// Without an explanation it only fills the waveforms, so that one can see what went wrong.
  void run(Stimulus& stimulus, Framer& framer, const Probing& probing, CheckResult& result) {
    std::optional<ToggleWatch> toggles;
    if (settings_.count_toggles)
      toggles.emplace(clock_, blocks_, files_.toggles, !settings_.report_path.empty());
    if (settings_.trace.is_wanted()) clock_.watch(files_.waves.trace(scopes(), std::nullopt));

    const TrafficSettings& traffic = settings_.traffic;
    const std::optional<Explanation>& found = result.explanation;
    const Driver::Settings driving = {
        traffic.gaps,
        traffic.stalls,
        traffic.seed,
        probing.needs_push || !found ? 0 : core_.description().timeout,
        found ? found->output_skip : 0,
        probing.frame_gap};
    if (traffic.reset_at) {
      Driver(clock_, driving, source_of(framer), {}).run_until(*traffic.reset_at);
      clock_.reset_again();
      framer = stimulus.start();
    }
    assess(driving, framer, result);
    result.clocks = clock_.now();
    if (!toggles) return;
    result.toggles = toggles->result();
    result.toggle_course = toggles->course();
    for (const BlockState& block : blocks_)
      result.register_bits[block.name] = block.list.register_bits();
  }

 private:
  static Driver::Source source_of(Framer& framer) {
    return [&framer](Sample* samples) { return framer.read(samples, 1) == 1; };
  }

  void assess(const Driver::Settings& driving, Framer& framer, CheckResult& result) {
    std::optional<Assessor> assessor;
    if (result.explanation) assessor.emplace(*result.explanation, OutputWord{core_.output_bits()});
    Progress progress("frame");
    Driver driver(clock_, driving, source_of(framer), [&](const Driver::Frame& frame) {
      if (files_.saved_input) files_.saved_input->write(frame.samples.data());
      if (!assessor) return;
      assessor->add(as_given(frame.samples, core_).data(), frame.outputs.data());
      if (files_.output) files_.output->write(assessor->bins().data());
      result.times.add_frame(frame.start, frame.first_out, frame.last_out);
      if (!progress.is_due()) return;
      const std::uint64_t done = result.times.first_out.count;
      const std::optional<double> frames = framer.expected_frames();
      progress.show(done,
                    frames ? std::optional(static_cast<double>(done) / *frames) : std::nullopt);
    });
    if (!driver.run() && assessor)
      result.failures.push_back(timeout_message(driver, core_.description()));
    if (assessor) result.assessment = assessor->result();
  }

  std::vector<TracedScope> scopes() {
    const auto settle = [this](bool level) {
      core_.settle(level, static_cast<std::int64_t>(clock_.now()));
    };
    std::vector<TracedScope> all = {{"rtl", core_.port_nets(), &shown_, settle}};
    if (settings_.trace.all_nets) all.push_back({"nets", core_.all_nets(), nullptr, [](bool) {}});
    return all;
  }

  UserCore& core_;
  UserClock clock_;
  const RunSettings& settings_;
  RunFiles& files_;
  std::vector<BlockState> blocks_;
  std::vector<BlockState> shown_;
};

void add_faults(const Probing& probing, CheckResult& result) {
  result.faults = result.assessment.faults(probing.sound_when_quiet);
  for (const Assessment::Fault& fault : probing.full_scale_faults) {
    const auto is_known = [&](const Assessment::Fault& other) { return other.kind == fault.kind; };
    if (std::none_of(result.faults.begin(), result.faults.end(), is_known))
      result.faults.push_back(fault);
  }
}

}  // namespace

Check::Check(const Description& description)
    : description_(description),
      sources_(description.sources, description.include_dirs, description.defines),
      library_(compile_top(description, sources_)),
      files_read_(sources_.included_files()) {
  UserCore core(description, library_);
  UserClock(core).fall();
  for (const std::string& path : core.files_read()) files_read_.push_back(path);
  const std::size_t size = description.size;
  format_ = {
      {description.lanes, core.input_bits(), core.output_bits()}, size, size, {size}, {size}};
}

CheckResult Check::run(const RunSettings& settings, std::optional<bool> inverse,
                       OutputFiles& all_files) const {
  const Expectations& expect = description_.expect;
  Stimulus stimulus(settings.stimulus, format_.ports.input_bits,
                    settings.traffic.reset_at.has_value());
  Framer framer = stimulus.start();
  RunFiles files(settings, format_, all_files);
  const Probing probing =
      probe_core(description_, library_, format_.ports, inverse ? inverse : expect.inverse);

  CheckResult result;
  result.explanation = probing.explanation;
  result.needs_push = probing.needs_push;
  std::optional<Explanation>& found = result.explanation;
  if (found && expect.scale && std::abs(found->fitted_scale / *expect.scale - 1) <= 1e-3)
    found->output_scale = *expect.scale;
  if (!found) result.failures.push_back(probing.trouble);

  UserCore core(description_, library_);
  if (found || settings.trace.is_wanted() || files.toggles != nullptr || files.saved_input)
    Measurement(core, sources_.outline(), settings, files).run(stimulus, framer, probing, result);
  files.finish(result.clocks, result.warnings);
  result.input = framer.summary();
  result.notes = result.input.notes;
  result.warnings.insert(result.warnings.end(), result.input.warnings.begin(),
                         result.input.warnings.end());
  if (const std::vector<std::string> names = core.unnamed_inputs(); !names.empty())
    result.notes.push_back(
        fmt::format("these inputs are not named, and stay 0: {}", fmt::join(names, ", ")));
  if (const auto names = sources_.outline().clocked_interfaces(description_.top); !names.empty()) {
    result.warnings.push_back(fmt::format(
        "toggles and waveforms leave out the registers that are assigned through an interface: {}",
        fmt::join(names, ", ")));
  }
  if (!found && files.output) {
    all_files.drop(settings.output_path);
    result.notes.push_back(settings.output_path + " is not written, as the order is not known");
  }
  if (!found) return result;

  if (probing.frame_gap != description_.frame_gap) {
    result.warnings.push_back(
        fmt::format("the core fails on frames that follow at once, so each waits for the last to "
                    "come out, as with frame_gap = {}",
                    probing.frame_gap));
  }
  if (!settings.stimulus.file && settings.stimulus.signal.name == "tone")
    result.assessment.accuracy.sfdr_db = result.assessment.spectra.sfdr_db();
  add_faults(probing, result);
  result.remark(settings.min_sqnr_db ? settings.min_sqnr_db : expect.min_sqnr_db);
  check_expectations(expect, result);
  return result;
}

}  // namespace fftsim
