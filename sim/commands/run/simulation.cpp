#include "sim/commands/run/simulation.h"

#include "sim/base/progress.h"
#include "sim/base/stopwatch.h"
#include "sim/commands/run/replay.h"
#include "sim/report/toggle_csv.h"

namespace fftsim {
namespace {

class ProgressBar : public Observer {
 public:
  explicit ProgressBar(const FrameSupply& supply) : supply_(supply) {}

  void follow(Runner& runner) {
    protocol_ = &runner.protocol();
    if (Progress::has_terminal()) runner.watch(*this);
  }

  void after_edge(std::uint64_t clock) override {
    if (clock % 64 == 0 && progress_.is_due()) show(clock, protocol_->frames().frames_done());
  }

  void show(std::uint64_t clocks, double frames) {
    const std::optional<double> all = supply_.expected_frames();
    progress_.show(clocks, all ? std::optional(frames / *all) : std::nullopt);
  }

 private:
  Protocol* protocol_ = nullptr;
  const FrameSupply& supply_;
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

// Each thread holds a few frames of its own.
int Simulation::threads() const {
  constexpr std::size_t kMostSamples = 1 << 20;
  const std::size_t most =
      std::clamp<std::size_t>(kMostSamples / record_.format.longest_frame(), 2, 32);
  return std::min(most_threads_, static_cast<int>(most));
}

bool Simulation::shows_each_clock() const {
  return settings_.trace.is_wanted() || toggles_file_ != nullptr ||
         (settings_.count_toggles && !settings_.report_path.empty());
}

// Gaps and stalls go by the clock, which a slice does not know until those before it have ended.
bool Simulation::may_be_sliced() const {
  const TrafficSettings& traffic = settings_.traffic;
  return traffic.gaps == 0 && traffic.stalls == 0 && !traffic.reset_at;
}

void Simulation::run(Engine& engine, Protocol& protocol, const Judge& judge,
                     const std::vector<Observer*>& observers, const std::optional<Twins>& twins) {
  Workshop workshop(stimulus_, judge, threads());
  FrameSupply& supply = workshop.supply;
  std::shared_ptr<Chunk> chunk = supply.first();
  // Batches end at the seams even if there are none, so that no result depends on the threads.
  const bool is_long = chunk->frames.size() == supply.chunk_frames();
  const std::size_t warm_up =
      is_long ? Relay::warm_up_frames(record_.format, supply.chunk_frames()) : 0;
  Runner first(workshop, {supply, chunk, warm_up}, engine, protocol, settings_.traffic);
  for (Observer* observer : observers) first.watch(*observer);

  const Model& model = *engine.models().front();
  const std::vector<BlockState>& blocks = model.probe().blocks;
  const int lanes = record_.format.ports.lanes;
  const bool is_shared = twins && threads() > 1 && !shows_each_clock();
  const bool is_sliced = is_shared && warm_up > 0 && may_be_sliced();
  const bool is_replayed = is_shared && !is_sliced && Replay::stretch_for(model, lanes) > 0;

  std::optional<ToggleMeter> toggles;
  std::optional<Replay> replay;
  std::optional<ToggleCsv> csv;
  std::optional<ToggleHistory> history;
  if (settings_.count_toggles) {
    toggles.emplace(blocks, settings_.hot_registers);
    if (is_replayed) {
      first.watch(replay.emplace(model, *toggles, protocol.inputs(), lanes, twins->make_model,
                                 workshop.crew));
    } else {
      first.count(*toggles);
    }
    if (toggles_file_ != nullptr) first.watch(csv.emplace(*toggles_file_, *toggles));
    if (!settings_.report_path.empty()) first.watch(history.emplace(*toggles));
  }
  if (const TraceSettings& trace = settings_.trace; trace.is_wanted()) {
    const TraceRequest request = {protocol.inputs(), record_.format.ports, trace.memories,
                                  trace.all_nets};
    std::vector<TracedScope> scopes = scopes_of(engine, request, trace.wires);
    if (rtl_names_) scopes.front().rtl_names = rtl_names_;
    first.watch(waves_.trace(std::move(scopes)));
  }
  ProgressBar progress(supply);
  progress.follow(first);

  std::optional<Relay> relay;
  if (is_sliced) {
    relay.emplace(workshop, first, chunk, warm_up, *twins,
                  [&](std::uint64_t clocks, std::uint64_t frames) {
                    progress.show(clocks, static_cast<double>(frames));
                  });
  }
  chunk = nullptr;
  Runner& last = relay ? relay->run() : first;
  if (&last != &first) progress.follow(last);
  record_.seconds = last.run_to_end() + (relay ? relay->seconds() : 0);
  record_.slices = relay ? relay->slices() : 1;
  if (toggles) {
    ToggleTally tally = relay ? relay->toggles() : ToggleTally();
    tally.append(replay ? replay->finish() : last.toggles()->tally());
    record_.toggles = toggles->result(tally);
  }
  if (replay) record_.seconds = std::max(record_.seconds, replay->seconds());
  workshop.crew.finish();

  record_.clocks = last.clock();
  protocol_faults_ = last.protocol().faults();
  if (history) record_.toggle_course = history->result();
  note(blocks);
  remarks_.warnings = first.bench().warnings();
  waves_.finish(record_.clocks, remarks_.warnings);
}

void Simulation::run_without_core(const Judge& judge, const std::vector<BlockState>& blocks) {
  const Stopwatch watch;
  Workshop workshop(stimulus_, judge, threads());
  FrameFlow flow(workshop, {workshop.supply, workshop.supply.first(), 0});
  Progress progress("frame");
  while (std::unique_ptr<Batch> batch = flow.next()) {
    const std::optional<double> all = workshop.supply.expected_frames();
    const std::uint64_t done = batch->first_frame;
    progress.show(done, all ? std::optional(static_cast<double>(done) / *all) : std::nullopt);
    flow.deliver(std::move(batch));
  }
  workshop.crew.finish();
  record_.seconds = watch.seconds();
  note(blocks);
}

void Simulation::note(const std::vector<BlockState>& blocks) {
  for (const auto& [name, list] : blocks) {
    record_.blocks.push_back({name, std::nullopt, list.registers.size(), list.memories.size(),
                              list.register_bits(), list.memory_bits(), list.rom_bits,
                              list.entered.has_value()});
  }
}

RunRecord Simulation::finish(Remarks& remarks) {
  record_.times = recorder_.finish();
  record_.input = stimulus_.summary();
  if (settings_.sample_rate) record_.input.sample_rate = settings_.sample_rate;
  remarks.add(record_.input);
  remarks.add(remarks_);
  return record_;
}

}  // namespace fftsim
