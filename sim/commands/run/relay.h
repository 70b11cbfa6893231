// One run on many threads, cut into slices at frames.
//
// A core forgets its past after a few frames. So another instance of it can start from reset, that
// many frames ahead of a slice, and be in the very state in which the slice before ends. Nothing
// rests on that being so: at each seam, every register and every word of memory is compared. If one
// differs, the later slices are thrown away and the run goes on in one piece.
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "sim/base/stopwatch.h"
#include "sim/commands/run/runner.h"

namespace fftsim {

/// What it takes to run more instances of a core.
struct Twins {
  ModelMaker make_model;
  std::function<std::unique_ptr<Protocol>()> make_protocol;
  /// The first instance must have so many frames, for the sake of its observers.
  std::uint64_t first_frames = 0;
};

class Relay {
 public:
  using Progress = std::function<void(std::uint64_t clocks, std::uint64_t frames)>;

  /// The frames that an instance runs ahead of its slice; 0 if slices would not pay.
  static std::size_t warm_up_frames(const StreamFormat& format, std::size_t chunk_frames);

  /// `first` is about to begin the run at `chunk`, with smooth traffic. Its batches must end
  /// `warm_up` frames into each chunk.
  Relay(Workshop& workshop, Runner& first, std::shared_ptr<Chunk> chunk, std::size_t warm_up,
        Twins twins, Progress progress);

  /// Runs as many slices as it can. The runner of the last has the true state and the true clock,
  /// and is to finish the run. It lasts as long as the relay.
  Runner& run();

  /// The longest that any thread has spent in engines.
  double seconds() const { return thread_seconds_.longest(); }
  std::uint64_t slices() const { return slices_; }
  /// Of each slice but the last.
  const ToggleTally& toggles() const { return toggles_; }

 private:
  struct Twin;

  struct Slice {
    std::shared_ptr<Twin> twin;  // null for the first
    Seam entry;
    Seam exit;
    std::int64_t entry_clock = 0;  // as its runner counts
    std::int64_t clock_offset = 0;
    std::vector<Judging::Finding> findings;
    bool has_failed = false;
  };

  Runner& runner_of(const Slice& slice) const;
  std::uint64_t seam_in(std::uint64_t chunk) const;

  void run_first();
  void take_slices(int thread);
  void run_slice(Slice& slice, const std::shared_ptr<Chunk>& chunk, int thread);
  void hand_in(std::uint64_t number, Slice slice);

  Workshop& workshop_;
  Runner& first_;
  std::size_t warm_up_;
  Twins twins_;
  Progress progress_;
  std::uint64_t first_chunks_;  // that the first slice spans
  std::uint64_t most_ahead_;    // slices beyond the leader

  std::mutex mutex_;
  std::condition_variable has_moved_;
  std::shared_ptr<Chunk> chunk_;  // that of the last slice to have been taken
  std::uint64_t taken_ = 0;       // slices count by their chunks
  std::uint64_t leader_;          // the last that is known to be right
  std::map<std::uint64_t, Slice> finished_;
  std::vector<std::shared_ptr<Twin>> spares_;
  bool is_stopped_ = false;
  std::exception_ptr error_;

  ThreadSeconds thread_seconds_;
  std::uint64_t slices_ = 1;
  ToggleTally toggles_;
};

}  // namespace fftsim
