#include "sim/commands/run/run.h"

#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/harness/rtl/rtl_model.h"
#include "sim/measure/block_latency.h"
#include "sim/measure/lockstep.h"

namespace fftsim {
namespace {

/// The engine that `settings` names, and the descriptions that it runs.
struct Simulator {
  Simulator(const Design& design, const RunSettings& settings) {
    if (settings.engine == EngineKind::kFast) {
      stepped = design.fast_model();
    } else if (settings.engine != EngineKind::kSystemc) {
      const bool shows_nets =
          settings.trace.all_nets || (settings.trace.wires && settings.engine == EngineKind::kRtl);
      stepped = load_rtl_model(design.rtl(), design.format().ports,
                               design.fast_model()->probe().blocks, settings.random_start,
                               shows_nets ? Visible::kAllNets : Visible::kRegisters);
    }
    if (settings.engine == EngineKind::kFast || settings.engine == EngineKind::kRtl) {
      engine = std::make_unique<LoopEngine>(*stepped);
    } else {
      systemc = design.systemc_model();
      engine = systemc_engine(*systemc, stepped.get());
    }
    if (const std::optional<RunSettings::Injection>& injection = settings.injection)
      engine->fault.emplace(probe(), injection->block, injection->clock);
  }

  const Probe& probe() const { return engine->models().front()->probe(); }

  std::unique_ptr<SteppedModel> stepped;
  std::unique_ptr<SystemcModel> systemc;
  std::unique_ptr<Engine> engine;
};

/// Warns of options that named a clock or a frame, and came to nothing.
void warn_of_no_effect(const RunSettings& settings, const AxiStream& protocol,
                       const std::optional<Fault>& fault, RunResult& result) {
  if (fault && settings.injection->clock >= result.clocks) {
    result.warnings.push_back("--inject: no bit was flipped: the run has only " +
                              counted(result.clocks, "clock"));
  } else if (fault) {
    result.notes.push_back(fmt::format(
        "--inject flipped {} at clock {}{}", fault->description(), settings.injection->clock,
        result.first_mismatch() ? "" : ", which reached no output; cosim sees every register"));
  }
  if (const Reconfiguration* const table = protocol.next_table()) {
    result.warnings.push_back(fmt::format("--reconfigure: frame {} never came: the run has only {}",
                                          table->frame, counted(result.findings.frames, "frame")));
  }
}

}  // namespace

RunResult run(const Design& design, const RunSettings& settings, OutputFiles& files,
              PortObserver* observer) {
  const StreamFormat format = design.format();
  Simulation simulation(settings, format, files);
  const bool is_tone = settings.stimulus.generates("tone");
  Checker checker(format, design.reference(), simulation.recorder());
  if (is_tone || !settings.report_path.empty()) checker.measure_spectra();
  if (simulation.rounds())
    checker.measure_source(design.reference(), settings.stimulus.generates("qam"));

  const Simulator simulator(design, settings);
  const Probe& probe = simulator.probe();
  AxiStream protocol(format, settings.tables);
  BlockLatencyMeter latency(probe, protocol.inputs(), format);
  std::vector<Observer*> observers = {&latency};
  std::optional<Lockstep> lockstep;
  if (settings.engine == EngineKind::kCosim)
    observers.push_back(&lockstep.emplace(probe, simulator.stepped->probe(), format.ports.lanes));
  if (observer != nullptr) {
    observer->attach(protocol.inputs(), probe.pins);
    observers.push_back(observer);
  }
  simulation.run(
      *simulator.engine, protocol, [&](const FrameResult& frame) { checker.check(frame); },
      observers);

  RunResult result;
  result.warnings = design.warnings();
  static_cast<RunRecord&>(result) = simulation.finish(result);
  result.engine = lockstep ? "cosim" : probe.name;
  result.findings = checker.findings();
  if (is_tone && !result.findings.spectra->is_padded)
    result.findings.accuracy.sfdr_db = result.findings.spectra->sfdr_db();
  result.findings.mismatches.merge(protocol.faults());
  if (lockstep) result.lockstep = lockstep->finish();
  result.compute_clocks = latency.compute_clocks();
  const std::map<std::string, double> latencies = latency.result();
  for (BlockResult& block : result.blocks) {
    if (latencies.count(block.name) != 0) block.latency = latencies.at(block.name);
  }
  warn_of_no_effect(settings, protocol, simulator.engine->fault, result);
  judge(design, settings, result);
  return result;
}

RunResult run_smoothly(const Design& design) {
  RunSettings settings;
  settings.engine = EngineKind::kFast;
  settings.count_toggles = false;
  settings.stimulus.frames = 4;
  OutputFiles none;
  return run(design, settings, none);
}

}  // namespace fftsim
