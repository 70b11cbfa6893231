#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/filter/stream_end.h"
#include "models/blocks/register_list.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// Cuts a stream into frames. Each repeats the last `overlap` samples of the stream (zeros at
/// first) while the source waits, and then takes new ones. Latency: 1 clock.
///
/// `last` ends the stream: zeros fill its frame, and the end is pending until `drained`. Then the
/// next stream may start. A lane without its `keep` bit is zero.
///
/// Outputs: the beat; whether an enabled edge takes a valid one; pulses after a frame's first new
/// beat and after a short beat that was not the last; and the three parts of a `StreamEnd`.
template <class Lanes>
class Overlap {
 public:
  explicit Overlap(const Config& config)
      : width_(config.fft.fixed.data_bits),
        group_bits_(config.fft.group_bits()),
        address_bits_(std::max(1, ceil_log2(config.overlap_beats()))),
        step_mask_(low_mask(group_bits_)),
        position_mask_(low_mask(group_bits_ + kFrameBits)),
        address_mask_(low_mask(address_bits_)),
        beats_(config.overlap_beats()),
        cells_(std::size_t{kLanes} << address_bits_) {}

  void tick(bool enable, const Beat<Lanes>& beat, bool last, std::uint32_t keep, bool drained) {
    const std::uint32_t step = position_ & step_mask_;
    const bool repeating = step < beats_;
    const bool accept = enable && accepting() && beat.valid;
    frame_start_ = accept && step == beats_;
    keep_error_ = accept && !last && (keep & kAllLanes) != kAllLanes;
    if (drained) end_.pending = false;
    if (!enable) return;
    valid_ = accept || repeating || padding_;
    if (!valid_) return;

    from_history_ = repeating && step >= zeros_;
    if (from_history_) {
      const Cell* row = &cells_[((head_ - beats_ + step) & address_mask_) * kLanes];
      old_ = load_row<Lanes>(row);
    } else if (accept) {
      take(beat.data, last, keep & kAllLanes);
    } else {
      new_ = {};
    }
    if (step == step_mask_) padding_ = false;
    position_ = (position_ + 1) & position_mask_;
  }

  void reset() {
    position_ = head_ = 0;
    zeros_ = beats_;
    padding_ = end_.pending = valid_ = frame_start_ = keep_error_ = false;
  }

  std::tuple<Beat<Lanes>, bool, bool, bool, bool, std::uint32_t, std::uint32_t> outputs() const {
    return {Beat<Lanes>{from_history_ ? old_ : new_, valid_, false},
            accepting(),
            frame_start_,
            keep_error_,
            end_.pending,
            end_.position,
            end_.keep};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", width_},
            {"last_i"},
            {"keep_i", kLanes},
            {"drained_i"},
            {"beat_o", width_},
            {"accepting_o"},
            {"frame_start_o"},
            {"keep_error_o"},
            {"end_pending_o"},
            {"end_position_o", group_bits_ + kFrameBits},
            {"end_keep_o", kLanes}};
  }

  void list_registers(RegisterList& list) const {
    list.add("position_q", position_, group_bits_ + kFrameBits);
    list.add("padding_q", padding_);
    list.add("end_pending_q", end_.pending);
    list.add("end_position_q", end_.position, group_bits_ + kFrameBits);
    list.add("end_keep_q", end_.keep, kLanes);
    list.add("valid_q", valid_);
    list.add("frame_start_q", frame_start_);
    list.add("keep_error_q", keep_error_);
    list.add_lanes("", new_, width_);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q[0]";
    if (beats_ == 0) return;

    list.add("head_q", head_, address_bits_);
    list.add("zeros_q", zeros_, group_bits_);
    list.add("from_history_q", from_history_);
    list.add_lanes("old_", old_, width_);
    for (int bank = 0; bank < kLanes; ++bank) {
      list.memories.push_back({"bank[" + std::to_string(bank) + "].cells_q", cells_.size() / kLanes,
                               Field{&cells_[bank].re, sizeof(Cell::re), width_}, 2,
                               kLanes * sizeof(Cell), &written_});
    }
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;
  static constexpr std::uint32_t kAllLanes = low_mask(kLanes);
  using Cell = Complex<typename Lanes::Element>;

  bool accepting() const { return (position_ & step_mask_) >= beats_ && !end_.pending; }

  void take(const ComplexLanes<Lanes>& samples, bool last, std::uint32_t keep) {
    new_ = kept_lanes(samples, keep);
    written_ = head_;
    Cell* row = &cells_[head_ * kLanes];
    store_row(new_, row);
    head_ = (head_ + 1) & address_mask_;
    if (zeros_ > 0) --zeros_;
    if (!last) return;
    end_ = {true, position_, keep};
    padding_ = true;
    head_ = 0;
    zeros_ = beats_;
  }

  ComplexLanes<Lanes> new_;
  ComplexLanes<Lanes> old_;
  StreamEnd end_;
  std::uint32_t position_ = 0;  // {frame, step}
  std::uint32_t head_ = 0;
  std::uint32_t zeros_ = 0;  // so many of the beats to repeat lie before the stream
  bool padding_ = false;
  bool valid_ = false;
  bool from_history_ = false;
  bool frame_start_ = false;
  bool keep_error_ = false;
  int width_;
  int group_bits_;
  int address_bits_;
  std::uint32_t step_mask_;
  std::uint32_t position_mask_;
  std::uint32_t address_mask_;
  std::uint32_t beats_;
  std::uint32_t written_ = 0;
  std::vector<Cell> cells_;  // a ring of the newest beats
};

}  // namespace fftsim::filter
