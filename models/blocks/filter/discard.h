#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/filter/stream_end.h"
#include "models/blocks/register_list.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// Drops the first `overlap` samples of each frame, and all that follows the end of the stream in
/// its frame. It fits the rest into the output word. Latency: 1 clock.
///
/// A frame's last beat says whether the frame overflowed. That is known only when all of the frame
/// has passed, so the stream's last beat waits here until then.
///
/// Outputs: the beat; its number among the kept beats of the frame, its lanes, and whether it ends
/// the stream; and a pulse after the stream's last frame.
template <class Lanes>
class Discard {
 public:
  explicit Discard(const Config& config)
      : limiter_(config.fft.fixed.data_bits, config.fft.fixed.overflow),
        width_(config.fft.fixed.data_bits),
        group_bits_(config.fft.group_bits()),
        step_mask_(low_mask(group_bits_)),
        position_mask_(low_mask(group_bits_ + kFrameBits)),
        beats_(config.overlap_beats()) {}

  void tick(bool enable, const Beat<Lanes>& beat, bool end_pending, std::uint32_t end_position,
            std::uint32_t end_keep) {
    drained_ = false;
    if (!enable) return;
    valid_ = beat.valid;
    if (!beat.valid) return;

    const std::uint32_t step = position_ & step_mask_;
    const bool last = end_pending && position_ == end_position;
    const bool kept = step >= beats_ && !ended_;
    bool overflow = overflow_seen_ || beat.overflow;
    if (kept) {
      index_ = step - beats_;
      keep_ = last ? end_keep : low_mask(Lanes::kLanes);
      last_ = last;
      result_ = kept_lanes(beat.data, keep_);
      if (limit(limiter_, result_)) overflow = true;
    }

    const bool frame_end = step == step_mask_;
    const bool ended = ended_ || last;
    send_ = frame_end || (kept && !last);
    overflow_ = overflow && frame_end;
    overflow_seen_ = overflow && !frame_end;
    drained_ = ended && frame_end;
    ended_ = ended && !frame_end;
    position_ = (position_ + 1) & position_mask_;
  }

  void reset() {
    position_ = 0;
    valid_ = overflow_seen_ = ended_ = drained_ = false;
  }

  std::tuple<Beat<Lanes>, std::uint32_t, std::uint32_t, bool, bool> outputs() const {
    return {Beat<Lanes>{result_, valid_ && send_, overflow_}, index_, keep_, last_, drained_};
  }

  PortList ports() const {
    return {{"enable_i"},   {"beat_i"},         {"end_pending_i"},        {"end_position_i"},
            {"end_keep_i"}, {"beat_o", width_}, {"index_o", group_bits_}, {"keep_o", Lanes::kLanes},
            {"last_o"},     {"drained_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("position_q", position_, group_bits_ + kFrameBits);
    list.add("valid_q", valid_);
    list.add("send_q", send_);
    list.add("overflow_seen_q", overflow_seen_);
    list.add("overflow_q", overflow_);
    list.add("ended_q", ended_);
    list.add("drained_q", drained_);
    list.add("last_q", last_);
    list.add("keep_q", keep_, Lanes::kLanes);
    list.add("index_q", index_, group_bits_);
    list.add_lanes("", result_, width_);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  ComplexLanes<Lanes> result_;
  std::uint32_t position_ = 0;  // {frame, step}
  std::uint32_t index_ = 0;
  std::uint32_t keep_ = 0;
  bool valid_ = false;  // also for a beat that is dropped
  bool send_ = false;
  bool last_ = false;
  bool overflow_seen_ = false;
  bool overflow_ = false;
  bool ended_ = false;
  bool drained_ = false;
  Limiter<Lanes> limiter_;
  int width_;
  int group_bits_;
  std::uint32_t step_mask_;
  std::uint32_t position_mask_;
  std::uint32_t beats_;
};

}  // namespace fftsim::filter
