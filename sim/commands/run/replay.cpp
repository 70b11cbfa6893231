#include "sim/commands/run/replay.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "sim/harness/input_tape.h"

namespace fftsim {

/// Another instance of the core, and the inputs that await it.
struct Replay::Twin {
  /// What the testbench has said after so many edges: that a frame starts, or else that a reset
  /// has ended.
  struct Mark {
    std::size_t edges;
    std::optional<std::uint64_t> frame;
  };

  Twin(std::unique_ptr<SteppedModel> instance, std::size_t hot_count, InputTape tape)
      : model(std::move(instance)),
        meter(model->probe().blocks, hot_count),
        inputs(std::move(tape)) {}

  void play() {
    meter.start();
    std::size_t edge = 0;
    for (const Mark& mark : marks) {
      play(std::exchange(edge, mark.edges), mark.edges);
      mark.frame ? meter.mark_frame(*mark.frame) : meter.mark_reset();
    }
    play(edge, edges);
  }

  void play(std::size_t first, std::size_t end) {
    for (std::size_t edge = first; edge < end; ++edge) {
      inputs.play(edge, *model);
      meter.after_edge(first_clock + edge);
    }
  }

  std::unique_ptr<SteppedModel> model;
  ToggleMeter meter;
  InputTape inputs;
  std::vector<Mark> marks;
  std::uint64_t first_clock = 0;
  std::size_t edges = 0;

  double seconds = 0;
  int thread = 0;
  std::atomic<bool> has_played = false;
};

// A stretch has twice the samples that the memories hold, so that the copying takes little of it.
std::size_t Replay::stretch_for(const Model& model, int lanes) {
  if (dynamic_cast<const CopyableModel*>(&model) == nullptr) return 0;
  constexpr std::size_t kLeastSamples = 1 << 14;
  constexpr std::size_t kMostSamples = 1 << 17;
  std::size_t samples = 0;
  for (const BlockState& block : model.probe().blocks) {
    for (const Memory& memory : block.list.memories) samples += 2 * memory.depth;
  }
  return samples > kMostSamples ? 0 : std::max(samples, kLeastSamples) / lanes;
}

Replay::Replay(const Model& model, ToggleMeter& meter, const InputPins& inputs, int lanes,
               ModelMaker make_model, Crew& crew)
    : model_(model),
      meter_(meter),
      inputs_(inputs),
      lanes_(lanes),
      make_model_(std::move(make_model)),
      crew_(crew),
      length_(stretch_for(model, lanes)),
      // A helper is at least half as fast as the engine's thread, and one twin is being filled.
      twins_to_make_(std::min(crew.threads(), 4)),
      thread_seconds_(crew.threads()) {}

void Replay::start() { meter_.start(); }

void Replay::after_edge(std::uint64_t clock) {
  if (!noting_) meter_.after_edge(clock);
  if (++edges_ == length_) next_stretch(clock + 1);
  if (noting_) noting_->inputs.note(edges_, inputs_);
}

void Replay::mark_reset() {
  noting_ ? noting_->marks.push_back({edges_, std::nullopt}) : meter_.mark_reset();
}

void Replay::mark_frame(std::uint64_t frame) {
  noting_ ? noting_->marks.push_back({edges_, frame}) : meter_.mark_frame(frame);
}

// The checks come first, since they cost a helper no more than they would the engine's thread.
[[gnu::noinline]] void Replay::next_stretch(std::uint64_t clock) {
  collect();
  std::shared_ptr<Twin> twin = crew_.waiting() <= 1 ? free_twin() : nullptr;
  if (twin || noting_) {
    end_stretch();
    if (!twin) meter_.start();
  }
  edges_ = 0;
  noting_ = std::move(twin);
  if (!noting_) return;
  dynamic_cast<CopyableModel&>(*noting_->model).copy_state(model_);
  noting_->first_clock = clock;
  noting_->marks.clear();
}

void Replay::end_stretch() {
  if (!noting_) return ended_.push_back({meter_.tally(), nullptr});
  noting_->edges = edges_;
  noting_->has_played = false;
  ended_.push_back({{}, noting_});
  crew_.post([twin = noting_](int thread) {
    const Stopwatch watch;
    twin->play();
    twin->seconds = watch.seconds();
    twin->thread = thread;
    twin->has_played = true;
  });
}

void Replay::collect() {
  for (; !ended_.empty(); ended_.pop_front()) {
    std::shared_ptr<Twin>& twin = ended_.front().twin;
    if (twin && !twin->has_played) return;
    tally_.append(twin ? twin->meter.tally() : ended_.front().tally);
    if (!twin) continue;
    replayed_clocks_ += twin->edges;
    thread_seconds_.add(twin->thread, twin->seconds);
    spares_.push_back(std::move(twin));
  }
}

std::shared_ptr<Replay::Twin> Replay::free_twin() {
  if (spares_.empty()) {
    if (twins_to_make_ == 0) return nullptr;
    --twins_to_make_;
    return std::make_shared<Twin>(make_model_(), meter_.hot_count(), InputTape(length_, lanes_));
  }
  std::shared_ptr<Twin> twin = std::move(spares_.back());
  spares_.pop_back();
  return twin;
}

ToggleTally Replay::finish() {
  end_stretch();
  crew_.finish();
  collect();
  return tally_;
}

}  // namespace fftsim
