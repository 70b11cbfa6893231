#include "sim/flows/run.h"

#include <fmt/format.h>

#include "sim/engines/engine.h"
#include "sim/engines/late_reset.h"
#include "sim/engines/rtl/rtl_model.h"
#include "sim/flows/frame_flow.h"
#include "sim/flows/run_files.h"
#include "sim/flows/run_progress.h"
#include "sim/flows/toggle_watch.h"
#include "sim/flows/verdict.h"
#include "sim/measure/block_latency.h"
#include "sim/measure/lockstep.h"
#include "sim/support/stopwatch.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// The engine that `settings` names, and its RTL if it has any.
struct Simulator {
  Simulator(const Design& design, const RunSettings& settings) {
    std::unique_ptr<RtlModel> compiled;
    if (settings.engine == EngineKind::kCosim || settings.engine == EngineKind::kRtl) {
      compiled = load_rtl_model(design.rtl(), design.format().ports,
                                design.fast_model()->probe().blocks, settings.random_start,
                                settings.trace.all_nets ? Visible::kAllNets : Visible::kRegisters);
    }
    rtl = compiled.get();
    if (settings.engine == EngineKind::kFast) {
      engine = loop_engine(design.fast_model());
    } else if (settings.engine == EngineKind::kRtl) {
      engine = loop_engine(std::move(compiled));
    } else {
      engine = systemc_engine(design.systemc_model(), std::move(compiled));
    }
  }

  std::unique_ptr<Engine> engine;
  RtlModel* rtl;
};

/// What watches the clocks of a run.
class Meters {
 public:
  Meters(const RunSettings& settings, const StreamFormat& format, const Simulator& simulator,
         Testbench& bench, RunFiles& files)
      : probe_(*simulator.engine->probes().front()), latency_(probe_, bench.inputs(), format) {
    const std::vector<const Probe*> probes = simulator.engine->probes();
    bench.watch(latency_);
    if (probes.size() > 1) bench.watch(lockstep_.emplace(probe_, *probes[1], format.ports.lanes));
    if (settings.count_toggles)
      toggles_.emplace(bench, probe_.blocks, files.toggles, !settings.report_path.empty());
    if (!settings.trace.is_wanted()) return;
    std::vector<TracedScope> scopes;
    scopes.reserve(probes.size() + 1);
    for (const Probe* probe : probes)
      scopes.push_back(scope_of(*probe, bench.inputs(), format.ports));
    if (settings.trace.all_nets) scopes.push_back(simulator.rtl->nets(bench.inputs()));
    bench.watch(files.waves.trace(std::move(scopes), format.ports));
  }

  void finish(RunResult& result) {
    if (lockstep_) result.lockstep = lockstep_->finish();
    if (toggles_) result.toggles = toggles_->result();
    if (toggles_) result.toggle_course = toggles_->course();
    result.compute_clocks = latency_.compute_clocks();
    const std::map<std::string, double> latencies = latency_.result();
    for (const auto& [name, list] : probe_.blocks) {
      result.blocks.push_back({name, std::nullopt, list.registers.size(), list.memories.size(),
                               list.register_bits(), list.memory_bits(), list.rom_bits,
                               list.entered.has_value()});
      if (latencies.count(name) != 0) result.blocks.back().latency = latencies.at(name);
    }
  }

 private:
  const Probe& probe_;
  BlockLatencyMeter latency_;
  std::optional<Lockstep> lockstep_;
  std::optional<ToggleWatch> toggles_;
};

/// Warns of options that named a clock or a frame, and came to nothing.
void warn_of_no_effect(const RunSettings& settings, const Traffic& traffic,
                       const std::optional<Fault>& fault, RunResult& result) {
  const std::string length = "the run has only " + counted(result.clocks, "clock");
  if (fault && settings.injection->clock >= result.clocks) {
    result.warnings.push_back("--inject: no bit was flipped: " + length);
  } else if (fault) {
    result.notes.push_back(fmt::format(
        "--inject flipped {} at clock {}{}", fault->description(), settings.injection->clock,
        result.first_mismatch() ? "" : ", which reached no output; cosim sees every register"));
  }
  const std::vector<Reconfiguration>& changes = settings.traffic.reconfigurations;
  if (traffic.reconfigurations_done() < changes.size()) {
    result.warnings.push_back(fmt::format("--reconfigure: frame {} never came: the run has only {}",
                                          changes[traffic.reconfigurations_done()].frame,
                                          counted(result.findings.frames, "frame")));
  }
}

}  // namespace

RunResult run(const Design& design, const RunSettings& settings, OutputFiles& all_files,
              PortObserver* observer) {
  const StreamFormat format = design.format();
  Stimulus stimulus(settings.stimulus, format.ports.input_bits,
                    settings.traffic.reset_at.has_value());
  Framer framer = stimulus.start();
  RunFiles files(settings, format, all_files);
  const bool is_tone = settings.stimulus.generates("tone");
  Checker checker(format, design.reference(), is_tone || !settings.report_path.empty(),
                  files.saved_input.get(), files.output.get());
  if (framer.rounds()) {
    checker.measure_source(
        design.reference(),
        SourceMeter::points_of(settings.stimulus.generates("qam"), format.inverse));
  }
  if (files.frame_log) checker.log_frames(*files.frame_log);
  FrameFlow flow(stimulus, std::move(framer), format.frame_samples, checker, settings.one_thread);
  Testbench bench(format, settings.traffic, flow);

  const Simulator simulator(design, settings);
  const Probe& probe = *simulator.engine->probes().front();
  std::optional<Fault> fault;
  if (settings.injection)
    fault.emplace(probe, settings.injection->block, settings.injection->clock);
  Meters meters(settings, format, simulator, bench, files);
  if (observer != nullptr) observer->watch(bench, probe.pins);
  RunProgress progress(probe, bench.inputs(), format, flow);
  if (Progress::has_terminal()) bench.watch(progress);

  RunResult result;
  const double flow_seconds = flow.seconds();
  const Stopwatch watch;
  simulator.engine->run(bench, fault);
  result.seconds = watch.seconds() - (flow.seconds() - flow_seconds);
  flow.finish();

  result.engine = settings.engine == EngineKind::kCosim ? "cosim" : probe.name;
  result.format = format;
  result.input = flow.input_summary();
  result.clocks = bench.clock();
  result.findings = checker.findings();
  if (is_tone && !result.findings.spectra->is_padded)
    result.findings.accuracy.sfdr_db = result.findings.spectra->sfdr_db();
  result.findings.mismatches.merge(bench.traffic().faults());
  result.warnings = design.warnings();
  result.add(result.input);
  if (bench.idle_from()) remark_on_idling(*bench.idle_from(), *settings.traffic.reset_at, result);
  meters.finish(result);
  files.finish(result.clocks, result.warnings);
  warn_of_no_effect(settings, bench.traffic(), fault, result);
  judge(settings, result);
  return result;
}

RunResult run_smoothly(const Design& design) {
  const StreamFormat format = design.format();
  RunSettings settings;
  settings.engine = EngineKind::kFast;
  settings.count_toggles = false;
  settings.stimulus.framing = {format.frame_samples, 0, format.frame_samples, 4,
                               format.ports.is_stream};
  OutputFiles none;
  return run(design, settings, none);
}

}  // namespace fftsim
