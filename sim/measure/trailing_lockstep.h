#pragma once

#include <cstddef>
#include <cstdint>
#include <future>
#include <vector>

#include "sim/base/crew.h"
#include "sim/harness/input_tape.h"
#include "sim/measure/lockstep.h"
#include "sim/measure/mirror.h"

namespace fftsim {

/// A `Lockstep` whose second description runs on a thread of its own, some edges behind the first.
/// An engine clocks this in its place, and a testbench has it watch. It notes the inputs of each
/// edge and the first's state after it, and the other thread compares the second with that.
///
/// What the second throws comes out of a later call.
class TrailingLockstep : public SteppedModel, public Comparator {
 public:
  /// Both must outlive it. Precondition: it sees the state after every edge that it is given.
  TrailingLockstep(const Probe& expected, SteppedModel& actual, int lanes);

  void edge(const InputPins& pins) override;
  void start() override { after_edge(0); }
  void after_edge(std::uint64_t clock) override;
  const MismatchLog& finish() override;
  double seconds() const override { return seconds_; }

 private:
  struct Tape {
    InputTape inputs;
    std::vector<Mirror::Piece> records;
    std::vector<std::uint64_t> clocks = {};
    std::future<void> played = {};

    void wait() {
      if (played.valid()) played.get();
    }
  };

  void hand_over();
  void play(Tape& tape);

  SteppedModel& actual_;
  Mirror mirror_;
  Lockstep lockstep_;
  std::size_t length_;       // of a tape, in edges
  std::vector<Tape> tapes_;  // which take turns
  std::size_t noting_ = 0;
  double seconds_ = 0;
  Crew crew_{2};  // whose one helper takes the tapes in their order
};

}  // namespace fftsim
