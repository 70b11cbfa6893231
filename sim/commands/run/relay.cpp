#include "sim/commands/run/relay.h"

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"

namespace fftsim {

struct Relay::Twin {
  /// It counts what `meter` does, which may be null.
  Twin(const Twins& twins, const ToggleMeter* meter)
      : model(twins.make_model()), engine(*model), protocol(twins.make_protocol()) {
    if (meter != nullptr) toggles.emplace(model->probe().blocks, meter->hot_count());
  }

  std::unique_ptr<SteppedModel> model;
  LoopEngine engine;
  std::unique_ptr<Protocol> protocol;
  std::optional<ToggleMeter> toggles;
  std::optional<Runner> runner;  // of its latest slice
};

// A memory of two pages holds two frames, and short frames wait in queues as well.
std::size_t Relay::warm_up_frames(const StreamFormat& format, std::size_t chunk_frames) {
  const std::size_t samples = format.first_frame().samples;
  const std::size_t frames = std::clamp<std::size_t>(chunk_frames / 64, 2, 8) +
                             (format.repeated_samples() + samples - 1) / samples;
  return format.plan.size() == 1 && 8 * frames <= chunk_frames ? frames : 0;
}

Relay::Relay(Workshop& workshop, Runner& first, std::shared_ptr<Chunk> chunk, std::size_t warm_up,
             Twins twins, Progress progress)
    : workshop_(workshop),
      first_(first),
      warm_up_(warm_up),
      twins_(std::move(twins)),
      progress_(std::move(progress)),
      first_chunks_(std::max<std::uint64_t>(
          1, (twins_.first_frames + chunk->frames.size() - 1) / chunk->frames.size())),
      chunk_(std::move(chunk)),
      leader_(first_chunks_ - 1),
      thread_seconds_(workshop.crew.threads()) {
  constexpr std::size_t kMostSamplesAhead = 1 << 21;
  most_ahead_ = std::clamp<std::uint64_t>(kMostSamplesAhead / chunk_->samples.size(), 2,
                                          2 * static_cast<std::uint64_t>(workshop.crew.threads()));
}

Runner& Relay::runner_of(const Slice& slice) const {
  return slice.twin ? *slice.twin->runner : first_;
}

std::uint64_t Relay::seam_in(std::uint64_t chunk) const {
  return chunk * workshop_.supply.chunk_frames() + warm_up_;
}

Runner& Relay::run() {
  // However a thread leaves, none must go on waiting for its slice.
  const auto work = [this](int thread, bool begins) {
    try {
      if (begins) run_first();
      take_slices(thread);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_) error_ = std::current_exception();
      is_stopped_ = true;
      has_moved_.notify_all();
    }
  };
  for (std::uint64_t i = 1; i < std::min<std::uint64_t>(workshop_.crew.threads(), most_ahead_); ++i)
    workshop_.crew.post([&work](int thread) { work(thread, false); });
  work(0, true);
  workshop_.crew.finish();
  if (error_) std::rethrow_exception(error_);

  const Slice leader = std::move(finished_.at(leader_));
  finished_.clear();
  chunk_ = nullptr;
  spares_ = {leader.twin};
  Runner& runner = runner_of(leader);
  runner.shift_clocks(leader.clock_offset);
  if (leader.twin) leader.twin->model->renumber(runner.clock() + 1);
  return runner;
}

void Relay::run_first() {
  Slice slice;
  Judging& judging = workshop_.judging;
  const auto judge = [&](const Batch& batch) { judging.file(judging.examine(batch, 0)); };
  thread_seconds_.add(0, first_.run_to(seam_in(first_chunks_), judge));
  slice.exit = first_.seam();
  hand_in(first_chunks_ - 1, std::move(slice));
}

void Relay::take_slices(int thread) {
  for (;;) {
    std::unique_lock lock(mutex_);
    has_moved_.wait(lock, [this] { return is_stopped_ || taken_ < leader_ + most_ahead_; });
    if (is_stopped_) return;
    do {
      if (chunk_) chunk_ = workshop_.supply.after(*chunk_);
    } while (++taken_ < first_chunks_);
    if (!chunk_ || chunk_->frames.size() <= warm_up_) {
      --taken_;
      return;
    }

    const std::uint64_t number = taken_;
    const std::shared_ptr<Chunk> chunk = chunk_;
    if (spares_.empty()) spares_.push_back(std::make_shared<Twin>(twins_, first_.toggles()));
    Slice slice;
    slice.twin = std::move(spares_.back());
    spares_.pop_back();
    lock.unlock();

    try {
      run_slice(slice, chunk, thread);
    } catch (const Error&) {
      slice.has_failed = true;  // the leader will meet that too, and name the right clock
    }
    hand_in(number, std::move(slice));
  }
}

void Relay::run_slice(Slice& slice, const std::shared_ptr<Chunk>& chunk, int thread) {
  Twin& twin = *slice.twin;
  // What is left of its last slice must not stall on its way out, and so fill a skid buffer.
  InputPins flush;
  flush.reset = flush.ready = true;
  twin.model->edge(flush);

  Runner& runner = twin.runner.emplace(workshop_, FrameCursor(workshop_.supply, chunk, warm_up_),
                                       twin.engine, *twin.protocol, TrafficSettings());
  const std::uint64_t start = chunk->first_frame + warm_up_;
  thread_seconds_.add(thread, runner.run_to(start, [](const Batch&) {}));
  slice.entry = runner.seam();
  slice.entry_clock = runner.clock();
  if (twin.toggles) runner.count_from_here(*twin.toggles);

  const auto judge = [&](const Batch& batch) {
    slice.findings.push_back(workshop_.judging.examine(batch, thread));
  };
  thread_seconds_.add(thread, runner.run_to(start + workshop_.supply.chunk_frames(), judge));
  slice.exit = runner.seam();
  slice.has_failed = twin.protocol->faults().count > 0;
}

// Moves the lead on, over each seam whose two sides are there.
void Relay::hand_in(std::uint64_t number, Slice slice) {
  const std::lock_guard lock(mutex_);
  finished_.emplace(number, std::move(slice));
  while (!is_stopped_ && finished_.count(leader_) != 0 && finished_.count(leader_ + 1) != 0) {
    Slice& before = finished_.at(leader_);
    Slice& after = finished_.at(leader_ + 1);
    Runner& runner = runner_of(before);
    is_stopped_ =
        after.has_failed || runner.protocol().faults().count > 0 || before.exit != after.entry;
    if (is_stopped_) break;

    after.clock_offset = before.clock_offset + runner.clock() - after.entry_clock;
    for (Judging::Finding& finding : after.findings) {
      finding.clock_offset = after.clock_offset;
      workshop_.judging.file(std::move(finding));
    }
    if (ToggleMeter* const meter = runner.toggles()) {
      meter->shift_clocks(before.clock_offset);
      toggles_.append(meter->tally());
    }
    if (before.twin) {
      before.twin->runner.reset();
      spares_.push_back(std::move(before.twin));
    } else {
      first_.retire();
    }
    finished_.erase(leader_++);
    ++slices_;
    progress_(after.clock_offset + runner_of(after).clock(), seam_in(leader_ + 1));
  }
  has_moved_.notify_all();
}

}  // namespace fftsim
