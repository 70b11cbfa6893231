#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "sim/base/random.h"
#include "sim/harness/frame_queue.h"
#include "sim/harness/mismatch.h"
#include "sim/harness/pins.h"

namespace fftsim {

struct TrafficSettings {
  double gaps = 0;    ///< the chance in a clock that the source has no data
  double stalls = 0;  ///< the chance in a clock that the sink is not ready
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> reset_at = {};
};

/// Whether each clock in turn has a pause. No processor can predict that, so it is drawn a clock
/// ahead, and the branches that follow from it are soon put right.
class Pauses {
 public:
  Pauses(Random random, double chance)
      : random_(random), odds_(chance), next_(random_.chance(odds_)) {}

  bool next() { return std::exchange(next_, random_.chance(odds_)); }

 private:
  Random random_;
  Random::Odds odds_;
  bool next_;
};

/// The source and the sink around a core. This class has what does not depend on the ports: the
/// frames, the gaps and stalls, and the patience. A subclass turns them into signals.
class Protocol {
 public:
  /// A core that is idle for more than `patience` clocks has hung.
  Protocol(int lanes, int out_lanes, std::uint64_t patience)
      : lanes_(lanes), out_lanes_(out_lanes), patience_(patience) {}
  Protocol(int lanes, std::uint64_t patience) : Protocol(lanes, lanes, patience) {}
  Protocol(const Protocol&) = delete;
  Protocol& operator=(const Protocol&) = delete;
  virtual ~Protocol() = default;

  /// Takes the frames of `channel` from the first on, with the same gaps and stalls each time.
  void begin(BatchChannel& channel, const TrafficSettings& traffic, bool delivers) {
    has_pauses_ = traffic.gaps > 0 || traffic.stalls > 0;
    frames_.emplace(channel, lanes_, out_lanes_, delivers);
    gaps_ = Pauses(Random(traffic.seed, Random::kGaps), traffic.gaps);
    stalls_ = Pauses(Random(traffic.seed, Random::kStalls), traffic.stalls);
    idle_clocks_ = 0;
    has_hung_ = is_steady_ = false;
  }

  virtual int reset_clocks() const = 0;
  /// Sets the inputs for one of those clocks, and forgets what came before.
  virtual void reset() = 0;
  /// Sets the inputs for the edge `clock`.
  virtual void drive(std::uint64_t clock, const OutputPins& out) = 0;
  /// Moves the beats of that edge, once the observers have seen the inputs.
  virtual void transfer(std::uint64_t clock, const OutputPins& out) = 0;

  /// Most clocks of most runs just move the beats that the core is ready for. If this is such a
  /// clock, `stream` stands for `drive` and `transfer`, and costs much less.
  bool streams(const OutputPins& out) const {
    return is_steady_ && !out.tlast_error && !out.settings_error &&
           (out.valid ? frames_->is_owed() : idle_clocks_ < patience_);
  }
  void stream(std::uint64_t clock, const OutputPins& out) {
    if (has_pauses_) {
      if (out.valid || out.ready || !is_waiting_) return stream_with_pauses(clock, out);
      inputs_.ready = !has_stall();  // while a core computes in place, nothing else changes
      idle_clocks_ += inputs_.ready ? 1 : 0;
      return;
    }
    offer();
    ++idle_clocks_;
    if (out.valid && !receive(clock, out)) return give_up(clock);
    if (out.ready) accept(clock);
  }

  const InputPins& inputs() const { return inputs_; }
  FrameQueue& frames() { return *frames_; }
  bool has_hung() const { return has_hung_; }
  /// Breaches of the protocol since the last reset.
  const MismatchLog& faults() const { return faults_; }

 protected:
  virtual void stream_with_pauses(std::uint64_t clock, const OutputPins& out) {
    drive(clock, out);
    transfer(clock, out);
  }

  /// Each draws for one clock.
  bool has_gap() { return gaps_.next(); }
  bool has_stall() { return stalls_.next(); }

  /// Ends the run, if the core has been idle for too long.
  void check_patience(std::uint64_t clock) {
    if (idle_clocks_ > patience_ && !frames_->is_empty()) give_up(clock);
  }
  virtual void give_up(std::uint64_t /*clock*/) {
    has_hung_ = true;
    inputs_ = {};
    is_steady_ = false;
    frames_->abandon();
  }

  // These three move whole beats between the frames and the pins.

  void offer() {
    inputs_.samples = frames_->samples();
    inputs_.last = frames_->ends_packet();
    inputs_.settings = &frames_->entering().settings;
  }

  void accept(std::uint64_t clock) {
    idle_clocks_ = 0;
    if (frames_->take(clock) && !has_whole_beats()) is_steady_ = false;
  }

  /// Returns false if the beat cannot be right, as its input is yet to come.
  bool receive(std::uint64_t clock, const OutputPins& out) {
    idle_clocks_ = 0;
    frames_->beat() = record_of(clock, out);
    copy_lanes(out, frames_->bins());
    return frames_->give();
  }

  static BeatRecord record_of(std::uint64_t clock, const OutputPins& out) {
    return {clock, out.index, out.last, out.overflow, out.exponent, out.keep};
  }
  // A call of memcpy would cost more than the copy.
  void copy_lanes(const OutputPins& out, Bin* bins) const {
    const int lanes = lanes_;
#pragma GCC unroll 16
    for (int lane = 0; lane < kMaxLanes; ++lane) {
      if (lane == lanes) break;
      bins[lane] = out.bins[lane];
    }
  }

  /// Whether a frame is waiting to go in, and fills its last beat.
  bool has_whole_beats() const {
    return frames_->has_input() &&
           frames_->entering().settings.samples == frames_->entering().input_beats * lanes_;
  }

  int lanes_;
  int out_lanes_;
  std::optional<FrameQueue> frames_;
  InputPins inputs_;
  MismatchLog faults_;
  std::uint64_t idle_clocks_ = 0;
  /// Whole beats are waiting, and there is nothing to do but move them.
  bool is_steady_ = false;
  /// The last edge has left a beat on offer at the input, and none at the output.
  bool is_waiting_ = false;

 private:
  std::uint64_t patience_;
  bool has_pauses_ = false;
  Pauses gaps_{Random(0, Random::kGaps), 0};
  Pauses stalls_{Random(0, Random::kStalls), 0};
  bool has_hung_ = false;
};

}  // namespace fftsim
