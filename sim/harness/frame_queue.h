#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "sim/harness/frames.h"

namespace fftsim {

/// The frames that are inside a core or about to enter it, from one reset on. It knows which beat
/// goes in next and where the next that comes out belongs, whatever the protocol.
class FrameQueue {
 public:
  /// Without `delivers`, results are dropped: another reset is still to come.
  FrameQueue(BatchChannel& channel, int lanes, int out_lanes, bool delivers);

  bool delivers() const { return delivers_; }
  /// Whether every frame has been through the core, or was abandoned.
  bool is_empty() const { return batches_.empty(); }
  /// Reads ahead as far as it must.
  bool has_frame(std::uint64_t number);
  std::uint64_t frames_started() const { return frames_started_; }
  /// For a progress bar. A frame counts half for going in and half for coming out.
  double frames_done() const;

  /// Whether a beat is waiting to go in. The next six need that.
  bool has_input() const { return entering_ != nullptr; }
  const Frame& entering() const { return *entering_; }
  const Sample* samples() const { return next_samples_; }
  bool starts_frame() const { return step_ == 0; }
  bool ends_frame() const { return step_ + 1 == input_beats_; }
  bool ends_packet() const { return step_ + 1 == packet_beats_; }
  /// The core takes that beat. Returns whether it was a frame's last.
  bool take(std::uint64_t clock) {
    if (step_ == 0) start_frame(clock);
    next_samples_ += lanes_;
    if (++step_ < input_beats_) return false;
    end_frame();
    return true;
  }

  /// Whether the frames that have started have more output to give.
  bool is_owed() const { return beats_given_ < beats_promised_; }
  /// Whether an output beat has a place: it fills these two, and then calls `give`.
  bool has_room() const { return next_beat_ != end_of_beats_; }
  Bin* bins() const { return next_bins_; }
  BeatRecord& beat() const { return *next_beat_; }
  /// Returns false if a batch has thereby given all its output before it had all its input.
  bool give() {
    ++beats_given_;
    next_bins_ += out_lanes_;
    return ++next_beat_ != end_of_beats_ || retire();
  }

  /// The frame that has just started, if toggles should be noted there: the first to start after
  /// one has come out, and now and then a later one. It is given once.
  std::optional<std::uint64_t> steady_mark() { return std::exchange(steady_mark_, std::nullopt); }

  // These two need a batch to have just been delivered.
  /// How far the input has come, and how long before `clock` each frame inside has started.
  std::vector<std::uint64_t> position(std::uint64_t clock) const;
  void shift_clocks(std::uint64_t offset);

  /// Delivers the frames that have come out whole, and drops the others.
  void abandon();

 private:
  bool fetch();
  void enter(Frame* frame);
  void start_frame(std::uint64_t clock);
  void end_frame();
  void feed_next_batch();
  bool retire();
  void drain_oldest();

  BatchChannel& channel_;
  std::size_t lanes_;
  std::size_t out_lanes_;
  bool delivers_;
  std::deque<std::unique_ptr<Batch>> batches_;
  std::uint64_t frames_fetched_ = 0;
  bool has_ended_ = false;

  Batch* feeding_ = nullptr;
  Frame* entering_ = nullptr;
  const Sample* next_samples_ = nullptr;
  std::uint32_t step_ = 0;
  std::uint32_t input_beats_ = 0;
  std::uint32_t packet_beats_ = 0;  // 0 if the packet goes on
  std::uint64_t frames_started_ = 0;

  Bin* next_bins_ = nullptr;
  BeatRecord* next_beat_ = nullptr;
  const BeatRecord* end_of_beats_ = nullptr;
  std::uint64_t beats_promised_ = 0;
  std::uint64_t beats_given_ = 0;

  std::uint64_t beats_of_first_ = 0;
  bool is_steady_ = false;
  std::optional<std::uint64_t> steady_mark_;
};

}  // namespace fftsim
