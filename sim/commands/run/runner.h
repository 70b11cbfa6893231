#pragma once

#include <cstdint>
#include <vector>

#include "sim/harness/engines/engine.h"
#include "sim/harness/frame_flow.h"
#include "sim/measure/toggles/toggle_meter.h"

namespace fftsim {

/// All that the rest of a run follows from, beside the frames to come: each register and each word
/// of memory, how far the input has come, and when the frames inside the core have entered.
using Seam = std::vector<std::uint64_t>;

/// Takes frames through one instance of a core, in one go or stretch by stretch.
class Runner {
 public:
  Runner(Workshop& workshop, FrameCursor cursor, Engine& engine, Protocol& protocol,
         const TrafficSettings& traffic);

  void watch(Observer& observer) { bench_.watch(observer); }
  /// Before the first stretch.
  void count(ToggleMeter& toggles) { watch(*(toggles_ = &toggles)); }
  /// Starts `toggles` anew, between two stretches.
  void count_from_here(ToggleMeter& toggles);

  // Each returns the seconds that the engine took.
  /// Stops at the edge that delivers the last beat before `frame`, which must start a batch.
  double run_to(std::uint64_t frame, const FrameFlow::Receiver& receiver);
  double run_to_end();

  // These three come after `run_to`.
  Seam seam();
  void shift_clocks(std::int64_t offset);
  /// Lets go of the stimulus. It cannot run again.
  void retire() { flow_.close(); }

  /// The number of its last edge, or at the end the count of its clocks.
  std::int64_t clock() const { return bench_.clock(); }
  const Testbench& bench() const { return bench_; }
  Protocol& protocol() const { return protocol_; }
  ToggleMeter* toggles() const { return toggles_; }

 private:
  double run();

  Engine& engine_;
  Protocol& protocol_;
  FrameFlow flow_;
  Testbench bench_;
  ToggleMeter* toggles_ = nullptr;
};

}  // namespace fftsim
