#include "sim/flows/run.h"

#include <fmt/format.h>

#include "sim/engines/engine.h"
#include "sim/engines/rtl/rtl_model.h"
#include "sim/flows/frame_flow.h"
#include "sim/flows/verdict.h"
#include "sim/measure/block_latency.h"
#include "sim/measure/lockstep.h"
#include "sim/report/toggle_csv.h"
#include "sim/report/vcd_writer.h"
#include "sim/support/stopwatch.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

std::unique_ptr<Engine> make_engine(const Design& design, const RunSettings& settings) {
  const auto rtl = [&] {
    return load_rtl_model(design.rtl(), design.format().ports, design.fast_model()->probe().blocks,
                          settings.random_start);
  };
  switch (settings.engine) {
    case EngineKind::kCosim:
      return systemc_engine(design.systemc_model(), rtl());
    case EngineKind::kSystemc:
      return systemc_engine(design.systemc_model(), nullptr);
    case EngineKind::kRtl:
      return loop_engine(rtl());
    default:
      return loop_engine(design.fast_model());
  }
}

/// The files of a run. They are opened before it, so that a bad path costs no simulation.
struct RunFiles {
  RunFiles(const RunSettings& settings, const StreamFormat& format)
      : output(frames(settings.output_path, format.output_shape)),
        saved_input(frames(settings.saved_input_path, format.input_shape)),
        toggles(open(settings.toggles_path)),
        vcd(open(settings.vcd_path)) {}

  OutputFile* open(const std::string& path) { return path.empty() ? nullptr : &all.add(path); }

  std::unique_ptr<FrameWriter> frames(const std::string& path,
                                      const std::vector<std::size_t>& shape) {
    if (path.empty()) return nullptr;
    const FrameWriter::Format format = FrameWriter::format_of(path);
    return std::make_unique<FrameWriter>(*open(path), format, shape);
  }

  void publish() {
    if (output) output->finish();
    if (saved_input) saved_input->finish();
    all.publish();
  }

  OutputFiles all;
  std::unique_ptr<FrameWriter> output;
  std::unique_ptr<FrameWriter> saved_input;
  OutputFile* toggles;
  OutputFile* vcd;
};

/// What watches the clocks of a run.
class Meters {
 public:
  Meters(const RunSettings& settings, const StreamFormat& format, const Engine& engine,
         Testbench& bench, const RunFiles& files)
      : probe_(*engine.probes().front()), latency_(probe_, bench.inputs(), format) {
    const std::vector<const Probe*> probes = engine.probes();
    bench.watch(latency_);
    if (probes.size() > 1) bench.watch(lockstep_.emplace(probe_, *probes[1], format.ports.lanes));
    if (settings.count_toggles) bench.watch(toggles_.emplace(probe_.blocks));
    if (files.toggles != nullptr) bench.watch(csv_.emplace(*files.toggles, toggles_.value()));
    if (files.vcd != nullptr) {
      bench.watch(vcd_.emplace(*files.vcd, probes, bench.inputs(), format.ports, settings.trace));
    }
  }

  void finish(RunResult& result) {
    if (lockstep_) result.lockstep = lockstep_->finish();
    if (toggles_) result.toggles = toggles_->result();
    result.compute_clocks = latency_.compute_clocks();
    const std::map<std::string, double> latencies = latency_.result();
    for (const auto& [name, list] : probe_.blocks) {
      result.blocks.push_back({name, std::nullopt, list.registers.size(), list.memories.size(),
                               list.register_bits(), list.memory_bits(), list.rom_bits});
      if (latencies.count(name) != 0) result.blocks.back().latency = latencies.at(name);
    }
  }

 private:
  const Probe& probe_;
  BlockLatencyMeter latency_;
  std::optional<Lockstep> lockstep_;
  std::optional<ToggleMeter> toggles_;
  std::optional<ToggleCsv> csv_;
  std::optional<VcdWriter> vcd_;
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
  if (!settings.vcd_path.empty() && settings.trace.first_clock > result.clocks) {
    result.warnings.push_back("--trace-window: the waveform is empty: " + length);
  }
  const std::vector<Reconfiguration>& changes = settings.traffic.reconfigurations;
  if (traffic.reconfigurations_done() < changes.size()) {
    result.warnings.push_back(fmt::format("--reconfigure: frame {} never came: the run has only {}",
                                          changes[traffic.reconfigurations_done()].frame,
                                          counted(result.findings.frames, "frame")));
  }
}

}  // namespace

RunResult run(const Design& design, const RunSettings& settings) {
  const StreamFormat format = design.format();
  Stimulus stimulus(settings.stimulus, format.ports.input_bits,
                    settings.traffic.reset_at.has_value());
  Framer framer = stimulus.start();
  RunFiles files(settings, format);
  const bool is_tone = !settings.stimulus.file && settings.stimulus.signal.name == "tone";
  Checker checker(format, design.reference(), is_tone, files.saved_input.get(), files.output.get());
  FrameFlow flow(stimulus, std::move(framer), format.frame_samples, checker);
  Testbench bench(format, settings.traffic, flow);

  const std::unique_ptr<Engine> engine = make_engine(design, settings);
  const Probe& probe = *engine->probes().front();
  std::optional<Fault> fault;
  if (settings.injection)
    fault.emplace(probe, settings.injection->block, settings.injection->clock);
  Meters meters(settings, format, *engine, bench, files);

  RunResult result;
  const double flow_seconds = flow.seconds();
  const Stopwatch watch;
  engine->run(bench, fault);
  result.seconds = watch.seconds() - (flow.seconds() - flow_seconds);
  flow.finish();
  files.publish();

  result.engine = settings.engine == EngineKind::kCosim ? "cosim" : probe.name;
  result.format = format;
  result.input = flow.input_summary();
  result.clocks = bench.clock();
  result.findings = checker.findings();
  result.findings.mismatches.merge(bench.traffic().faults());
  result.notes = result.input.notes;
  result.warnings = result.input.warnings;
  meters.finish(result);
  warn_of_no_effect(settings, bench.traffic(), fault, result);
  judge(settings, result);
  return result;
}

}  // namespace fftsim
