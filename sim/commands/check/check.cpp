#include "sim/commands/check/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/commands/check/probing.h"
#include "sim/commands/run/run.h"
#include "sim/harness/user/user_protocol.h"
#include "sim/measure/diagnosis/direction.h"
#include "sim/measure/source_meter.h"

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

/// A draft only guesses which half of a packed port is re.
void settle_by_ports(const Description& description, std::optional<bool> inverse,
                     CheckResult& result) {
  if (!inverse && description.expect.inverse == result.explanation->inverse) return;
  const bool is_packed = description.has("in_data") && description.has("out_data");
  settle_direction(*result.explanation, inverse,
                   is_packed ? FileTraits::Parts::kByColumn : FileTraits::Parts::kStated,
                   fmt::format("packing = \"{}\"", description.re_high ? "re_low" : "re_high"),
                   result);
}

void add_faults(const Probing& probing, CheckResult& result) {
  result.faults = faults_of(result.assessment, probing.sound_when_quiet);
  for (const OutputFault& fault : probing.full_scale_faults) {
    const auto is_known = [&](const OutputFault& other) { return other.kind == fault.kind; };
    if (std::none_of(result.faults.begin(), result.faults.end(), is_known))
      result.faults.push_back(fault);
  }
}

/// Measures each frame under the explanation that probing has found.
class FrameJudge {
 public:
  FrameJudge(const UserCore& core, const Explanation& found, const RunSettings& settings,
             Simulation& simulation)
      : core_(core),
        exchanges_(found.is_exchanged),
        assessor_(found, OutputWord{core.output_bits()}),
        recorder_(simulation.recorder()) {
    if (simulation.rounds())
      source_.emplace(std::vector<std::size_t>(), settings.stimulus.generates("qam"));
  }

  void add(const FrameResult& frame) {
    const std::size_t size = frame.settings.size;
    const std::uint64_t earlier_overflows = assessor_.overflows();
    Signal input = as_given(frame.samples, core_, exchanges_);
    const AccuracyMeter::FrameError error = assessor_.add(input.data(), outputs_of(frame).data());
    const Bin* const bins = assessor_.bins().data();
    recorder_.add_output(
        {frame, frame.settings.scale, assessor_.overflows() - earlier_overflows, error}, bins);
    if (!source_) return;
    const Signal lost = as_given(frame.residues, core_, exchanges_);
    for (std::size_t i = 0; i < size; ++i) input[i] += lost[i] * kResidueUnit;
    source_sums_.add(source_->measure(frame.settings, bins, assessor_.exact_of(input)));
  }

  Assessment result() {
    Assessment assessment = assessor_.result();
    if (source_) source_sums_.complete(assessment.accuracy);
    return assessment;
  }

 private:
  const UserCore& core_;
  bool exchanges_;
  Assessor assessor_;
  std::optional<SourceMeter> source_;
  SourcePowers source_sums_;
  FrameRecorder& recorder_;
};

/// Runs `core` on the user's stimulus. Without an explanation in `result`, that only fills the
/// files that show what went wrong.
void measure(UserCore& core, const RunSettings& settings, const Probing& probing,
             Simulation& simulation, CheckResult& result) {
  const std::optional<Explanation>& found = result.explanation;
  std::optional<FrameJudge> judge;
  if (found) judge.emplace(core, *found, settings, simulation);
  UserProtocol protocol(
      core, {probing.needs_push || !found ? 0 : core.description().timeout,
             found ? found->output_skip : 0, probing.frame_gap, found && found->is_exchanged});
  LoopEngine engine(core);
  simulation.run(engine, protocol, in_order([&](const FrameResult& frame) {
                   simulation.recorder().add_input(frame.samples, frame.settings.samples);
                   if (judge) judge->add(frame);
                 }));
  if (!judge) return;
  if (protocol.has_hung()) result.failures.push_back(protocol.timeout_message());
  result.assessment = judge->result();
}

}  // namespace

Check::Check(const Description& description)
    : description_(description),
      sources_(description),
      library_(compile_top(description, sources_)),
      files_read_(sources_.included_files()) {
  UserCore core(description, library_);
  core.set_reset(true);
  core.edge({});
  for (const std::string& path : core.files_read()) files_read_.push_back(path);
  const std::size_t size = description.size;
  format_ = {{description.lanes, core.input_bits(), core.output_bits()},
             {FrameSettings::of_size(size)},
             {size},
             {size}};
}

CheckResult Check::run(RunSettings settings, std::optional<bool> inverse, OutputFiles& files,
                       const Watcher& watcher) const {
  const Expectations& expect = description_.expect;
  const Probing probing =
      probe_core(description_, library_, format_, inverse ? inverse : expect.inverse);
  CheckResult result;
  result.explanation = probing.explanation;
  result.needs_push = probing.needs_push;
  std::optional<Explanation>& found = result.explanation;
  if (found) settle_by_ports(description_, inverse, result);
  if (found && expect.scale && std::abs(found->fitted_scale / *expect.scale - 1) <= 1e-3)
    found->output_scale = *expect.scale;
  if (!found) result.failures.push_back(probing.trouble);

  StreamFormat format = format_;
  if (found)
    format.plan = {FrameSettings::of_size(description_.size, found->output_scale, found->inverse)};
  settings.stimulus.signal.is_grid = format.first_frame().inverse;
  Simulation simulation(settings, format, files);
  UserCore core(description_, library_);
  core.find_registers(sources_.outline());
  if (watcher) watcher(core);
  const FramePaths& paths = settings.frame_paths;
  if (found || watcher || settings.trace.is_wanted() || !settings.toggles_path.empty() ||
      !paths.saved_input.empty())
    measure(core, settings, probing, simulation, result);
  static_cast<RunRecord&>(result) = simulation.finish(result);

  if (const std::vector<std::string> names = core.unnamed_inputs(); !names.empty())
    result.notes.push_back(
        fmt::format("these inputs are not named, and stay 0: {}", fmt::join(names, ", ")));
  if (const auto names = sources_.outline().clocked_interfaces(description_.top); !names.empty()) {
    result.warnings.push_back(fmt::format(
        "toggles and waveforms leave out the registers that are assigned through an interface: {}",
        fmt::join(names, ", ")));
  }
  if (!found && !paths.output.empty()) {
    files.drop(paths.output);
    result.notes.push_back(paths.output + " is not written, as the order is not known");
  }
  if (!found) return result;

  if (probing.frame_gap != description_.frame_gap) {
    result.warnings.push_back(
        fmt::format("the core fails on frames that follow at once, so each waits for the last to "
                    "come out, as with frame_gap = {}",
                    probing.frame_gap));
  }
  if (settings.stimulus.generates("tone"))
    result.assessment.accuracy.sfdr_db = result.assessment.spectra.sfdr_db();
  add_faults(probing, result);
  result.remark(settings.min_sqnr_db ? settings.min_sqnr_db : expect.min_sqnr_db);
  judge_source(settings, result.assessment.accuracy, result);
  check_expectations(expect, result);
  return result;
}

}  // namespace fftsim
