#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "sim/engines/batch.h"
#include "sim/engines/pins.h"
#include "sim/engines/stream_format.h"
#include "sim/measure/mismatch.h"
#include "sim/support/random.h"

namespace fftsim {

struct TrafficSettings {
  double gaps = 0;    ///< the chance in a clock that the source has no data
  double stalls = 0;  ///< the chance in a clock that the sink is not ready
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> reset_at;
  std::vector<Reconfiguration> reconfigurations;  ///< by rising frame
};

/// What stands around a core from one reset on: an AXI4-Stream source and sink, and the host that
/// writes the `cfg_*` port. A core's outputs come from registers, so all three know before an edge
/// what it will transfer.
class Traffic {
 public:
  /// Without `deliver`, results are dropped: another reset is still to come.
  Traffic(const StreamFormat& format, const TrafficSettings& settings, BatchChannel& channel,
          bool deliver);

  /// Sets the inputs for the edge `clock`, and accounts for its transfers.
  void plan(std::uint64_t clock, const OutputPins& out, InputPins& in);

  /// Whether the edges planned so far deliver the last output, or the core has hung.
  bool finished() const { return (feeding_ == nullptr && in_flight_.empty()) || hung_; }

  /// The frame that the planned edge starts, if toggles should be noted there: the first to start
  /// with the pipeline full, and now and then a later one.
  std::optional<std::uint64_t> steady_mark() const { return steady_mark_; }

  /// Breaches of the stream protocol.
  const MismatchLog& faults() const { return faults_; }
  std::size_t reconfigurations_done() const { return next_table_; }

 private:
  bool streams(const OutputPins& out) const;
  void plan_in_full(std::uint64_t clock, const OutputPins& out, InputPins& in);
  void hold(const OutputPins& out);
  void check_held(std::uint64_t clock, const OutputPins& out);
  void mark_stream(InputPins& in) const;
  void fetch();
  TableWrite host_write(bool cfg_ready);
  bool awaits_table() const;
  void accept(std::uint64_t clock);
  void accept_final(std::uint64_t clock);
  void start_frame(std::uint64_t clock);
  void receive(std::uint64_t clock, const OutputPins& out);
  void finish_batch(std::uint64_t clock);
  void fault(std::uint64_t clock, const char* block, const char* signal, bool actual);
  void give_up(std::uint64_t clock);
  void drain_oldest();

  const StreamFormat& format_;
  const TrafficSettings& settings_;
  BatchChannel& channel_;
  bool deliver_;
  std::size_t lanes_;
  std::size_t input_beats_;
  std::size_t output_beats_;
  std::size_t marked_beats_;  // tlast comes after so many beats of each frame; 0 for a stream
  Random gaps_;
  Random stalls_;

  std::deque<std::unique_ptr<Batch>> in_flight_;
  Batch* feeding_ = nullptr;
  const Sample* next_samples_ = nullptr;
  const Sample* final_beat_ = nullptr;  // of a stream, once its batch is fetched
  std::size_t input_step_ = 0;
  std::uint64_t frames_started_ = 0;
  bool offering_ = false;  // a beat that was not accepted stays on the bus

  // Where the next output goes, in the oldest batch.
  Bin* next_bins_ = nullptr;
  BeatRecord* next_beat_ = nullptr;
  const BeatRecord* end_of_beats_ = nullptr;
  std::uint64_t beats_owed_ = 0;
  std::uint64_t idle_clocks_ = 0;
  bool hung_ = false;

  // The output beat that the sink did not take at the last edge.
  bool stalled_ = false;
  BeatRecord held_beat_;
  std::vector<Bin> held_bins_;

  std::size_t next_table_ = 0;
  std::size_t next_address_ = 0;

  bool smooth_ = false;  // there are no gaps or stalls, and the host has nothing to write
  bool steady_ = false;
  std::optional<std::uint64_t> steady_mark_;
  MismatchLog faults_;
};

}  // namespace fftsim
