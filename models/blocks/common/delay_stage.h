#pragma once

#include <cstdint>

#include "models/blocks/buses.h"
#include "models/blocks/common/delay_line.h"
#include "models/blocks/part.h"

namespace fftsim {

/// What a radix-2 stage does with the beats of one frame.
struct Delay {
  std::uint32_t last_place = 0;  ///< D - 1
  bool passes = false;           ///< they go through unchanged, in 1 clock
  bool turns = false;            ///< the later half of the differences is multiplied by -j

  /// A count is a place, and above it the bit `half`, which tells the halves of a block apart.
  std::uint32_t after(std::uint32_t count, std::uint32_t half) const {
    return (count & ~half) == last_place ? ~count & half : count + 1;
  }
};

/// The same where D is a power of two and the stage's longest, so that a count just wraps.
struct WholeDelay : Delay {
  static std::uint32_t after(std::uint32_t count, std::uint32_t half) {
    return (count + 1) & (2 * half - 1);
  }
};

/// A radix-2 stage with a delay of D beats. It stores the first D of each 2 D. During the next D it
/// sends the sums and stores the differences. Then it sends those, whether more beats come or not.
/// Latency: D + 1 clocks.
///
/// Each frame may have its own D. Its first half is stored behind the differences that are leaving,
/// so only a shorter frame can have to wait. The stage is a part of a block, which knows the
/// frames.
template <class Lanes>
class DelayStage {
 public:
  /// `width` is that of its results.
  DelayStage(std::uint32_t least_delay, std::uint32_t most_delay, int width, int tag_bits)
      : line_(most_delay, width),
        half_(1U << ceil_log2(most_delay)),
        width_(width),
        tag_bits_(tag_bits),
        has_single_(least_delay == 1) {}

  /// Whether a beat of such a frame may come.
  bool is_ready(const Delay& delay) const {
    return read_count_ < half_ || (write_count_ < half_ && !delay.passes);
  }

  /// An enabled edge with a beat. `held` is for the frame of `tag()`. Precondition: it `is_ready`.
  template <class Kind>
  void take(const TaggedBeat<Lanes>& beat, const Kind& delay, const Kind& held) {
    if (delay.passes) return send(beat.data, beat);

    const ComplexLanes<Lanes> x = beat.data;
    const std::uint32_t count = write_count_;
    write_count_ = delay.after(count, half_);
    if (count < half_) {
      drain(held);
      seen_ |= beat.overflow;
      // The next word is read ahead: on each step, and once more when the first half is complete.
      if (count == delay.last_place && !valid_) read_ahead(delay);
      return store(count, x, delay);
    }

    const ComplexLanes<Lanes> early = head(delay);
    send({early.re + x.re, early.im + x.im}, beat);
    step(delay);
    store(count - half_, {early.re - x.re, early.im - x.im}, delay);
  }

  /// An enabled edge without one: it sends the next difference, if any is left.
  template <class Kind>
  void drain(const Kind& held) {
    valid_ = read_count_ >= half_;
    overflow_ = false;
    if (!valid_) return;
    const ComplexLanes<Lanes>& word = head(held);
    const bool turns = held.turns && 2 * (read_count_ - half_) > held.last_place;
    result_ = turns ? ComplexLanes<Lanes>{word.im, -word.re} : word;
    step(held);
  }

  void reset() {
    write_count_ = read_count_ = 0;
    valid_ = overflow_ = seen_ = false;
  }

  TaggedBeat<Lanes> outputs() const { return {{result_, valid_, overflow_}, tag_}; }
  std::uint64_t tag() const { return tag_; }
  int width() const { return width_; }
  int tag_bits() const { return tag_bits_; }

  void list_registers(RegisterList& list) const {
    list.add("write_count_q", write_count_, ceil_log2(half_) + 1);
    list.add("read_count_q", read_count_, ceil_log2(half_) + 1);
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.add("seen_q", seen_);
    list.add("tag_q", tag_, tag_bits_);
    list.add_lanes("", result_, width_);
    if (has_single_) list.add_lanes("single.head_", single_, width_);
    if (half_ > 1) list_part(list, "line", line_);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  void send(const ComplexLanes<Lanes>& word, const TaggedBeat<Lanes>& beat) {
    result_ = word;
    tag_ = beat.tag;
    valid_ = true;
    overflow_ = seen_;
    overflow_ |= beat.overflow;
    seen_ = false;
  }

  template <class Kind>
  void step(const Kind& delay) {
    read_count_ = delay.after(read_count_, half_);
    read_ahead(delay);
  }

  // A delay of 1 leaves no clock to read ahead in, so it has a register of its own.
  const ComplexLanes<Lanes>& head(const Delay& delay) const {
    return delay.last_place == 0 ? single_ : line_.head();
  }
  void read_ahead(const Delay& delay) {
    if (delay.last_place != 0) line_.read(read_count_ & (half_ - 1));
  }
  void store(std::uint32_t place, const ComplexLanes<Lanes>& word, const Delay& delay) {
    if (delay.last_place != 0) return line_.write(place, word);
    single_ = word;
  }

  ComplexLanes<Lanes> result_;
  std::uint64_t tag_ = 0;
  std::uint32_t write_count_ = 0;
  std::uint32_t read_count_ = 0;  // in its later half, it sends the differences
  bool valid_ = false;
  bool overflow_ = false;
  bool seen_ = false;  // an overflow came with a stored beat, and leaves with the next sum
  ComplexLanes<Lanes> single_;
  DelayLine<Lanes> line_;
  std::uint32_t half_;
  int width_;
  int tag_bits_;
  bool has_single_;
};

}  // namespace fftsim
