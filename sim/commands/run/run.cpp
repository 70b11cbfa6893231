#include "sim/commands/run/run.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/base/text.h"
#include "sim/harness/rtl/rtl_model.h"
#include "sim/measure/block_latency.h"
#include "sim/measure/checker.h"
#include "sim/measure/lockstep.h"
#include "sim/measure/trailing_lockstep.h"

namespace fftsim {
namespace {

/// Whether the RTL has a thread of its own. A waveform shows both descriptions at the same edge.
bool rtl_trails(const RunSettings& settings) {
  return settings.engine == EngineKind::kCosim && settings.threads > 1 &&
         !settings.trace.is_wanted();
}

/// The engine that `settings` names, and the descriptions that it runs.
struct Simulator {
  Simulator(const Design& design, const RunSettings& settings) {
    if (settings.engine == EngineKind::kFast) {
      make_stepped = [&design] { return design.fast_model(); };
    } else if (settings.engine != EngineKind::kSystemc) {
      const bool shows_nets =
          settings.trace.all_nets || (settings.trace.wires && settings.engine == EngineKind::kRtl);
      make_stepped = rtl_models(
          design.rtl(), design.format().ports, design.fast_model()->probe().blocks,
          settings.random_start, shows_nets ? Visible::kAllNets : Visible::kRegisters,
          settings.engine == EngineKind::kRtl ? Assertions::kStateless : Assertions::kAll);
    }
    if (make_stepped) stepped = make_stepped();

    if (settings.engine == EngineKind::kFast || settings.engine == EngineKind::kRtl) {
      engine = std::make_unique<LoopEngine>(*stepped);
    } else {
      systemc = design.systemc_model();
      SteppedModel* const beside = stepped ? &compare(design, settings) : nullptr;
      engine = systemc_engine(*systemc, beside);
    }
    if (const std::optional<RunSettings::Injection>& injection = settings.injection)
      engine->fault.emplace(probe(), injection->block, injection->clock);
  }

  const Probe& probe() const { return engine->models().front()->probe(); }

  /// Makes the lockstep, and returns what the engine is to clock beside the SystemC modules.
  SteppedModel& compare(const Design& design, const RunSettings& settings) {
    const int lanes = design.format().ports.lanes;
    if (!rtl_trails(settings)) {
      lockstep = std::make_unique<Lockstep>(systemc->probe(), stepped->probe(), lanes);
      return *stepped;
    }
    auto trailing = std::make_unique<TrailingLockstep>(systemc->probe(), *stepped, lanes);
    SteppedModel& stand_in = *trailing;
    lockstep = std::move(trailing);
    return stand_in;
  }

  ModelMaker make_stepped;
  std::unique_ptr<SteppedModel> stepped;
  std::unique_ptr<SystemcModel> systemc;
  std::unique_ptr<Comparator> lockstep;
  std::unique_ptr<Engine> engine;
};

void remark_on_fault(const Fault& fault, std::uint64_t clock, RunResult& result) {
  if (clock >= result.clocks) {
    result.warnings.push_back("--inject: no bit was flipped: the run has only " +
                              counted(result.clocks, "clock"));
  } else {
    result.notes.push_back(fmt::format(
        "--inject flipped {} at clock {}{}", fault.description(), clock,
        result.first_mismatch() ? "" : ", which reached no output; cosim sees every register"));
  }
}

void warn_of_unused_table(const RunSettings& settings, RunResult& result) {
  const std::uint64_t frames = result.findings.frames;
  for (const Reconfiguration& table : settings.tables) {
    if (table.frame < frames) continue;
    return result.warnings.push_back(
        fmt::format("--reconfigure: frame {} never came: the run has only {}", table.frame,
                    counted(frames, "frame")));
  }
}

/// Whether an instance that starts anywhere in the run goes as the first one would.
bool has_twins(const Simulator& simulator, const RunSettings& settings) {
  const bool changes_tables = !settings.tables.empty() && settings.tables.back().frame > 0;
  return !simulator.systemc && !settings.injection && settings.random_start == 0 && !changes_tables;
}

// The engines fast and systemc also run where there is no Verilator.
RtlNames names_for_saif(const Design& design, Remarks& remarks) {
  try {
    return exported_names(design.rtl());
  } catch (const SystemError& error) {
    remarks.warnings.push_back(fmt::format(
        "--saif: the modules within a block are left out of the paths, since the RTL could not be "
        "compiled: {}",
        error.what()));
    return approximate_names(design.rtl());
  }
}

void conclude(Simulation& simulation, Checker& checker, RunResult& result) {
  static_cast<RunRecord&>(result) = simulation.finish(result);
  result.findings = checker.findings();
  result.findings.mismatches.merge(simulation.protocol_faults());
}

void run_clocked(const Design& design, const RunSettings& settings, Simulation& simulation,
                 Checker& checker, PortObserver* observer, RunResult& result) {
  const StreamFormat format = design.format();
  Simulator simulator(design, settings);
  const Probe& probe = simulator.probe();
  AxiStream protocol(format, settings.tables);
  BlockLatencyMeter latency(probe, protocol.inputs(), format);
  std::vector<Observer*> observers = {&latency};
  Comparator* const lockstep = simulator.lockstep.get();
  if (lockstep != nullptr) observers.push_back(lockstep);
  if (rtl_trails(settings)) simulation.leave_a_thread();
  std::optional<Twins> twins;
  if (observer != nullptr) {
    observer->attach(protocol.inputs(), probe.pins);
    observers.push_back(observer);
  } else if (has_twins(simulator, settings)) {
    twins = {simulator.make_stepped,
             [&] { return std::make_unique<AxiStream>(format, settings.tables); },
             latency.frames()};
  }

  if (!settings.trace.saif_path.empty()) simulation.name_registers(names_for_saif(design, result));
  simulation.run(*simulator.engine, protocol, checker.judge(), observers, twins);

  if (lockstep != nullptr) result.lockstep = lockstep->finish();
  conclude(simulation, checker, result);
  if (lockstep != nullptr) result.seconds = std::max(result.seconds, lockstep->seconds());
  result.engine = settings.engine == EngineKind::kCosim ? "cosim" : probe.name;
  result.compute_clocks = latency.compute_clocks();
  const std::map<std::string, double> latencies = latency.result();
  for (BlockResult& block : result.blocks) {
    if (latencies.count(block.name) != 0) block.latency = latencies.at(block.name);
  }
  if (settings.injection)
    remark_on_fault(*simulator.engine->fault, settings.injection->clock, result);
}

}  // namespace

RunResult run(const Design& design, const RunSettings& settings, OutputFiles& files,
              PortObserver* observer) {
  const StreamFormat format = design.format();
  Simulation simulation(settings, format, files);

  const bool is_tone = settings.stimulus.generates("tone");
  Checker checker(
      format, [&design] { return design.reference(); }, simulation.recorder());
  if (is_tone || !settings.report_path.empty()) checker.measure_spectra();
  if (simulation.rounds()) checker.measure_source(settings.stimulus.generates("qam"));

  RunResult result;
  result.warnings = design.warnings();
  result.mirrors_frequencies = design.mirrors_frequencies();
  if (settings.engine == EngineKind::kGolden) {
    simulation.run_without_core(checker.judge(), design.fast_model()->probe().blocks);
    conclude(simulation, checker, result);
    result.engine = "golden";
  } else {
    run_clocked(design, settings, simulation, checker, observer, result);
  }
  if (is_tone && !result.findings.spectra->is_padded)
    result.findings.accuracy.sfdr_db = result.findings.spectra->sfdr_db();
  if (!result.first_mismatch()) warn_of_unused_table(settings, result);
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
