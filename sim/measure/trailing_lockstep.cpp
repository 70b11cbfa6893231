#include "sim/measure/trailing_lockstep.h"

#include <algorithm>
#include <memory>

#include "sim/base/stopwatch.h"

namespace fftsim {

// A tape stays in a processor's cache, and takes longer to play than a thread takes to wake.
TrailingLockstep::TrailingLockstep(const Probe& expected, SteppedModel& actual, int lanes)
    : actual_(actual),
      mirror_(expected),
      lockstep_(mirror_.probe(), actual.probe(), lanes),
      length_(std::max<std::size_t>((1 << 15) / mirror_.record_pieces(), 4)) {
  constexpr int kTapes = 4;
  for (int i = 0; i < kTapes; ++i) {
    tapes_.push_back(
        {InputTape(length_, lanes), std::vector<Mirror::Piece>(length_ * mirror_.record_pieces())});
  }
}

void TrailingLockstep::edge(const InputPins& pins) {
  Tape& tape = tapes_[noting_];
  tape.inputs.note(tape.clocks.size(), pins);
}

void TrailingLockstep::after_edge(std::uint64_t clock) {
  Tape& tape = tapes_[noting_];
  mirror_.note(&tape.records[tape.clocks.size() * mirror_.record_pieces()]);
  tape.clocks.push_back(clock);
  if (tape.clocks.size() == length_) hand_over();
}

void TrailingLockstep::hand_over() {
  Tape& full = tapes_[noting_];
  const auto task = std::make_shared<std::packaged_task<void()>>([this, &full] { play(full); });
  full.played = task->get_future();
  crew_.post([task](int /*thread*/) { (*task)(); });

  noting_ = (noting_ + 1) % tapes_.size();
  tapes_[noting_].wait();
  tapes_[noting_].clocks.clear();
}

void TrailingLockstep::play(Tape& tape) {
  const Stopwatch watch;
  for (std::size_t edge = 0; edge < tape.clocks.size(); ++edge) {
    tape.inputs.play(edge, actual_);
    mirror_.show(&tape.records[edge * mirror_.record_pieces()]);
    lockstep_.after_edge(tape.clocks[edge]);
  }
  seconds_ += watch.seconds();
}

const MismatchLog& TrailingLockstep::finish() {
  hand_over();
  for (std::size_t i = 1; i < tapes_.size(); ++i) tapes_[(noting_ + i) % tapes_.size()].wait();
  mirror_.show_memories();
  return lockstep_.finish();
}

}  // namespace fftsim
