#include "sim/commands/check/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/commands/check/experiments.h"
#include "sim/harness/user/user_protocol.h"
#include "sim/measure/source_meter.h"

namespace fftsim {
namespace {

/// Measures each frame under the explanation that probing has found.
class FrameJudge {
 public:
  FrameJudge(const UserCore& core, const Explanation& found, const RunSettings& settings,
             Simulation& simulation)
      : description_(core.description()),
        exchanges_(found.is_exchanged),
        assessor_(found, OutputWord{core.roles().output_bits()}),
        recorder_(simulation.recorder()) {
    if (simulation.rounds())
      source_.emplace(std::vector<std::size_t>(), settings.stimulus.generates("qam"));
  }

  void add(const FrameResult& frame) {
    const std::size_t size = frame.settings.size;
    const std::uint64_t earlier_overflows = assessor_.overflows();
    Signal input = as_given(frame.samples, description_, exchanges_);
    const AccuracyMeter::FrameError error =
        assessor_.add(input.data(), outputs_of(frame).data(), frame.beats[0].exponent);
    const Bin* const bins = assessor_.bins().data();
    recorder_.add_output({frame, std::ldexp(frame.settings.scale, assessor_.exponent()),
                          assessor_.overflows() - earlier_overflows, error},
                         bins);
    if (!source_) return;
    const Signal lost = as_given(frame.residues, description_, exchanges_);
    for (std::size_t i = 0; i < size; ++i) input[i] += lost[i] * kResidueUnit;
    source_sums_.add(source_->measure(frame.settings, bins, assessor_.exact_of(input)));
  }

  Assessment result() {
    Assessment assessment = assessor_.result();
    if (source_) source_sums_.complete(assessment.accuracy);
    return assessment;
  }

 private:
  const Description& description_;
  bool exchanges_;
  Assessor assessor_;
  std::optional<SourceMeter> source_;
  SourcePowers source_sums_;
  FrameRecorder& recorder_;
};

/// Runs `core` on the user's stimulus, and returns how many beats had unknown bits. Without an
/// explanation in `result`, that only fills the files that show what went wrong.
std::uint64_t measure(UserCore& core, UserProtocol::Habits habits, const RunSettings& settings,
                      Simulation& simulation, CheckResult& result) {
  std::optional<Explanation> found = result.explanation;
  std::optional<FrameJudge> judge;
  if (found) {
    // The protocol gives the samples in the core's order, so that a tone stays a tone.
    habits.input_order = std::exchange(found->input_order.bins, {});
    habits.exchanges = found->is_exchanged;
    habits.push_after = result.needs_push ? 0 : core.description().patience();
    judge.emplace(core, *found, settings, simulation);
  }
  UserProtocol protocol(core, habits);
  LoopEngine engine(core);
  simulation.run(engine, protocol, in_order([&](const FrameResult& frame) {
                   simulation.recorder().add_input(frame.samples, frame.settings.samples);
                   if (judge) judge->add(frame);
                 }));
  if (judge && protocol.has_hung()) result.failures.push_back(protocol.timeout_message());
  if (judge) result.assessment = judge->result();
  return protocol.unknown_beats();
}

/// A frame that comes out right when it is given again was spoilt by what went on around it.
std::optional<OutputFault> fault_of_traffic(const TrafficSettings& traffic,
                                            const Assessment& found) {
  const std::string frames =
      fmt::format("{} of {} {} far off, first frame {}, which comes out right",
                  grouped(found.spoilt_frames), counted(found.frames, "frame"),
                  found.spoilt_frames == 1 ? "is" : "are", found.first_spoilt_frame);
  std::vector<std::string> causes;
  if (traffic.gaps > 0) causes.emplace_back("the input's gaps");
  if (traffic.stalls > 0) causes.emplace_back("the output's stalls");
  if (traffic.reset_at) causes.emplace_back("the reset in mid-run");
  if (causes.empty() && found.last_spoilt_frame > 0) return std::nullopt;
  if (causes.empty())
    return OutputFault{
        "timing", "only the first frame is far off, so the core is not ready when its reset ends"};
  return OutputFault{"timing", frames + " without " + alternatives(causes)};
}

std::vector<OutputFault> faults_of_run(const Laboratory& laboratory, const Trial& trial,
                                       const TrafficSettings& traffic, const Assessment& found) {
  Evidence evidence;
  if (found.spoilt_frames > 0) {
    const Signal& frame = found.first_spoilt_input;
    const std::optional<Evidence> again =
        examine_frame(laboratory, trial,
                      trial.explanation->input_order.bins.empty()
                          ? frame
                          : trial.explanation->input_order.applied_to(frame));
    if (const auto fault = again ? std::nullopt : fault_of_traffic(traffic, found)) return {*fault};
    evidence = again.value_or(Evidence{false, false});
  }
  std::vector<OutputFault> faults = arithmetic_faults(found, evidence);
  for (OutputFault& fault : faults) {
    if (trial.is_right() && (fault.kind == "overflow" || fault.kind == "wrap-around"))
      fault.text += fmt::format("; noise at --amplitude {:.2g} comes out right", trial.amplitude);
  }
  for (const OutputFault& fault : full_scale_faults(laboratory, trial)) {
    const auto is_known = [&](const OutputFault& other) { return other.kind == fault.kind; };
    if (std::none_of(faults.begin(), faults.end(), is_known)) faults.push_back(fault);
  }
  return faults;
}

}  // namespace

StreamFormat format_of(const Description& description, const PortRoles& ports) {
  const std::size_t size = description.size;
  return {{description.lanes, ports.input_bits(), ports.output_bits()},
          {FrameSettings::of_size(size)},
          {size},
          {size}};
}

Check::Check(const Description& description)
    : description_(description),
      design_(compile_design(description)),
      files_read_(design_->included_files) {
  UserCore core(description, *design_);
  core.set_reset(true);
  core.edge({});
  for (const std::string& path : core.simulator().files_read()) files_read_.push_back(path);
  format_ = format_of(description, core.roles());
}

CheckResult Check::run(RunSettings settings, std::optional<bool> inverse, OutputFiles& files,
                       const Watcher& watcher) const {
  const Laboratory laboratory(*design_, description_,
                              inverse ? inverse : description_.expect.inverse);
  const Probing probing = probe_core(laboratory, description_);
  const Trial& trial = probing.trial;
  CheckResult result;
  result.faults = probing.faults;
  result.warnings = probing.warnings;
  const std::optional<Explanation>& found = result.explanation;
  StreamFormat format = format_;
  if (trial.explanation) {
    result.settle(description_, *trial.explanation, inverse);
    result.needs_push = needs_push(laboratory, trial);
    format.plan = {FrameSettings::of_size(description_.size, found->output_scale, found->inverse)};
  } else if (result.faults.empty()) {
    result.failures.push_back(trial.trouble);
  }

  settings.stimulus.signal.is_grid = format.first_frame().inverse;
  Simulation simulation(settings, format, files);
  const Setup setup = trial.aligned();
  UserCore core(setup.description, *design_, true);
  if (watcher) watcher(core);
  const FramePaths& paths = settings.frame_paths;
  std::uint64_t unknown_beats = 0;
  if (found || watcher || settings.trace.is_wanted() || !settings.toggles_path.empty() ||
      !paths.saved_input.empty())
    unknown_beats = measure(core, setup.habits, settings, simulation, result);
  static_cast<RunRecord&>(result) = simulation.finish(result);

  result.add(design_->remarks);
  if (const std::vector<std::string> names = core.roles().unnamed_inputs(); !names.empty())
    result.notes.push_back(
        fmt::format("these inputs are not named, and stay 0: {}", fmt::join(names, ", ")));
  if (!found) result.drop_output(paths.output, files);
  // A core that works with a reset for each frame has arithmetic that can be judged.
  if (found && (result.faults.empty() || trial.is_right())) {
    for (const OutputFault& fault :
         faults_of_run(laboratory, trial, settings.traffic, result.assessment))
      result.faults.push_back(fault);
  }
  if (found && settings.stimulus.generates("tone"))
    result.assessment.accuracy.sfdr_db = result.assessment.spectra.sfdr_db();
  result.judge(description_, settings, unknown_beats);
  return result;
}

}  // namespace fftsim
