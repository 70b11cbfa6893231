#pragma once

#include <cstdint>

#include "models/blocks/buses.h"
#include "models/blocks/sdf/lane_ram.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// A radix-2 stage with a delay of D beats. It stores the first D of each 2 D. During the next D it
/// sends the sums and stores the differences. Then it sends those, whether more beats come or not.
/// The first stage of a pair multiplies the later half of them by -j. Latency: D + 1 clocks.
///
/// A frame of at most D beats passes unchanged, in 1 clock.
template <class Lanes>
class DelayStage {
 public:
  DelayStage(const Pair& pair, bool is_first)
      : DelayStage(pair.delay_bits + (is_first ? 1 : 0),
                   pair.in_width + (is_first ? 1 : pair.stages), pair.tag_bits, is_first) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits) {
    if (!enable) return;
    if (group_bits <= delay_bits_) return pass(beat);

    if (!beat.valid) return drain();

    const ComplexLanes<Lanes> x = beat.data;
    const std::uint32_t place = write_count_;
    write_count_ = (place + 1) & count_mask_;
    if (place < delay_) {
      drain();
      seen_ |= beat.overflow;
      // The next word is read ahead: on each step, and once more when the first half is complete.
      if (place == place_mask_ && !valid_) read_ahead();
      return store(place, x);
    }

    const ComplexLanes<Lanes> head = delay_line_.word();
    result_ = {head.re + x.re, head.im + x.im};
    tag_ = beat.tag;
    valid_ = true;
    overflow_ = seen_;
    overflow_ |= beat.overflow;
    seen_ = false;
    step();
    store(place & place_mask_, {head.re - x.re, head.im - x.im});
  }

  void reset() {
    write_count_ = read_count_ = 0;
    valid_ = overflow_ = seen_ = false;
  }

  TaggedBeat<Lanes> outputs() const { return {{result_, valid_, overflow_}, tag_}; }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", width_ - 1, tag_bits_},
            {"group_bits_i", SettingsWord::kSizeBits},
            {"beat_o", width_, tag_bits_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("write_count_q", write_count_, static_cast<int>(delay_bits_) + 1);
    list.add("read_count_q", read_count_, static_cast<int>(delay_bits_) + 1);
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.add("seen_q", seen_);
    list.add("tag_q", tag_, tag_bits_);
    list.add_lanes("", result_, width_);
    if (delay_ == 1) {
      list.add_lanes("head_", delay_line_.word(), width_);
    } else if (delay_ < Config::kRamDelay) {
      delay_line_.list_as_registers(list);
    } else {
      delay_line_.list_as_ram(list);
    }
    list.valid = {"valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  DelayStage(int delay_bits, int width, int tag_bits, bool turns)
      : delay_line_(std::size_t{1} << delay_bits, width),
        delay_bits_(delay_bits),
        delay_(1U << delay_bits),
        place_mask_(delay_ - 1),
        count_mask_(2 * delay_ - 1),
        turn_from_(turns ? 3 * delay_ / 2 : 2 * delay_),
        width_(width),
        tag_bits_(tag_bits) {}

  /// Sends the next difference, if one is left.
  void drain() {
    valid_ = read_count_ >= delay_;
    overflow_ = false;
    if (!valid_) return;
    const ComplexLanes<Lanes>& head = delay_line_.word();
    result_ = read_count_ >= turn_from_ ? ComplexLanes<Lanes>{head.im, -head.re} : head;
    step();
  }

  void step() {
    read_count_ = (read_count_ + 1) & count_mask_;
    read_ahead();
  }

  // A delay of 1 is no more than the register that holds the head.
  void read_ahead() {
    if (place_mask_ != 0) delay_line_.read(read_count_ & place_mask_);
  }
  void store(std::uint32_t place, const ComplexLanes<Lanes>& word) {
    place_mask_ != 0 ? delay_line_.write(place, word) : delay_line_.bypass(word);
  }

  void pass(const TaggedBeat<Lanes>& beat) {
    valid_ = beat.valid;
    overflow_ = beat.valid && beat.overflow;
    if (!valid_) return;
    result_ = beat.data;
    tag_ = beat.tag;
  }

  ComplexLanes<Lanes> result_;
  std::uint64_t tag_ = 0;
  std::uint32_t write_count_ = 0;
  std::uint32_t read_count_ = 0;  // from D on, it sends the differences
  bool valid_ = false;
  bool overflow_ = false;
  bool seen_ = false;  // an overflow came with a stored beat, and leaves with the next sum
  LaneRam<Lanes> delay_line_;
  std::uint32_t delay_bits_;
  std::uint32_t delay_;
  std::uint32_t place_mask_;
  std::uint32_t count_mask_;
  std::uint32_t turn_from_;
  int width_;
  int tag_bits_;
};

}  // namespace fftsim::sdf
