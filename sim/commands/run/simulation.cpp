#include "sim/commands/run/simulation.h"

#include "sim/base/progress.h"
#include "sim/base/stopwatch.h"
#include "sim/report/toggle_csv.h"

namespace fftsim {
namespace {

class ProgressBar : public Observer {
 public:
  ProgressBar(Protocol& protocol, const Stimulus& stimulus)
      : protocol_(protocol), stimulus_(stimulus) {}

  void after_edge(std::uint64_t clock) override {
    if (clock % 64 != 0 || !progress_.is_due()) return;
    const std::optional<double> frames = stimulus_.expected_frames();
    progress_.show(
        clock, frames ? std::optional(protocol_.frames().frames_done() / *frames) : std::nullopt);
  }

 private:
  Protocol& protocol_;
  const Stimulus& stimulus_;
  Progress progress_{"clock"};
};

std::vector<TracedScope> scopes_of(const Engine& engine, const TraceRequest& request, bool wires) {
  std::vector<TracedScope> all;
  for (Model* model : engine.models()) {
    for (TracedScope& scope : model->scopes(request)) all.push_back(std::move(scope));
  }
  if (wires) all.push_back(engine.models().front()->wires());
  return all;
}

}  // namespace

Simulation::Simulation(const RunSettings& settings, const StreamFormat& format, OutputFiles& files)
    : settings_(settings),
      stimulus_(settings.stimulus, format, settings.traffic.reset_at.has_value()),
      recorder_(settings.frame_paths, format, files),
      toggles_file_(files.add_if_named(settings.toggles_path)),
      waves_(settings.trace, files) {
  record_.format = format;
}

void Simulation::run(Engine& engine, Protocol& protocol, const FrameSink& sink,
                     const std::vector<Observer*>& observers) {
  FrameFlow flow(stimulus_, sink, settings_.one_thread);
  Testbench bench(protocol, settings_.traffic, flow);
  for (Observer* observer : observers) bench.watch(*observer);

  const std::vector<BlockState>& blocks = engine.models().front()->probe().blocks;
  std::optional<ToggleMeter> toggles;
  std::optional<ToggleCsv> csv;
  std::optional<ToggleHistory> history;
  if (settings_.count_toggles) {
    bench.watch(toggles.emplace(blocks));
    if (toggles_file_ != nullptr) bench.watch(csv.emplace(*toggles_file_, *toggles));
    if (!settings_.report_path.empty()) bench.watch(history.emplace(*toggles));
  }
  if (const TraceSettings& trace = settings_.trace; trace.is_wanted()) {
    const TraceRequest request = {bench.inputs(), record_.format.ports, trace.memories,
                                  trace.all_nets};
    bench.watch(waves_.trace(scopes_of(engine, request, trace.wires)));
  }
  ProgressBar progress(protocol, stimulus_);
  if (Progress::has_terminal()) bench.watch(progress);

  const double flow_seconds = flow.seconds();
  const Stopwatch watch;
  engine.run(bench);
  record_.seconds = watch.seconds() - (flow.seconds() - flow_seconds);
  flow.finish();

  record_.clocks = bench.clock();
  if (toggles) record_.toggles = toggles->result();
  if (history) record_.toggle_course = history->result();
  for (const auto& [name, list] : blocks) {
    record_.blocks.push_back({name, std::nullopt, list.registers.size(), list.memories.size(),
                              list.register_bits(), list.memory_bits(), list.rom_bits,
                              list.entered.has_value()});
  }
  remarks_.warnings = bench.warnings();
  waves_.finish(record_.clocks, remarks_.warnings);
}

RunRecord Simulation::finish(Remarks& remarks) {
  record_.times = recorder_.finish();
  record_.input = stimulus_.summary();
  remarks.add(record_.input);
  remarks.add(remarks_);
  return record_;
}

}  // namespace fftsim
