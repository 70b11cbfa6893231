#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>

#include "models/blocks/common/delay_line.h"
#include "models/blocks/common/side_band.h"
#include "models/blocks/common/skid_buffer.h"
#include "models/blocks/mixed_radix/size_table.h"
#include "models/blocks/mixed_radix/small_dft.h"
#include "models/blocks/part.h"

namespace fftsim::mixed_radix {

/// Radix - 1 delay lines, and a count of the beats in a block: a place, and above it a segment.
template <class Lanes, int Radix>
class SegmentLines {
 public:
  SegmentLines(const Stage& stage, int width)
      : SegmentLines(longest_delay(stage), width, std::make_index_sequence<Radix - 1>()) {}

  void count(std::uint32_t last_place) {
    if (place++ != last_place) return;
    place = 0;
    segment = segment == Radix - 1 ? 0 : segment + 1;
  }

  void reset() { place = segment = 0; }

  void list_registers(RegisterList& list) const {
    list.add("place_q", place, place_bits_);
    list.add("segment_q", segment, ceil_log2(Radix));
    for (int i = 0; i < Radix - 1; ++i)
      list_part(list, "line[" + std::to_string(i) + "]", lines[i]);
  }

  std::uint32_t place = 0;
  std::uint32_t segment = 0;
  std::array<DelayLine<Lanes>, Radix - 1> lines;

 private:
  template <std::size_t... Line>
  SegmentLines(int delay, int width, std::index_sequence<Line...> /*lines*/)
      : lines{(static_cast<void>(Line), DelayLine<Lanes>(delay, width))...},
        place_bits_(std::max(1, ceil_log2(delay))) {}

  static int longest_delay(const Stage& stage) {
    int most = 1;
    for (const Duty& duty : stage.duties) most = std::max(most, duty.radix > 1 ? duty.delay() : 1);
    return most;
  }

  int place_bits_;
};

/// The butterfly of radix p = 3 or 5. A block has p segments of D beats. It stores all but the
/// last, and with each beat of that one takes a DFT. Result 0 leaves at once, and the others are
/// stored and follow segment by segment. Latency: (p - 1) D + p + 3 clocks.
///
/// Samples and results have delay lines of their own, so that the DFT is no part of a loop and can
/// be a pipeline. A size without the factor passes by in 2 clocks, once all before it has left.
///
/// Outputs: the beat, and the enable of the blocks before it.
template <class Lanes, int Radix>
class OddButterfly {
 public:
  OddButterfly(const Stage& stage, const FixedPoint& fixed)
      : skid_(stage.in_width, stage.scale.tag_bits),
        samples_(stage, stage.in_width),
        side_(kDepth, stage.scale.tag_bits),
        dft_(stage, fixed.twiddle_bits),
        results_(stage, stage.width()),
        delays_(stage.duties,
                [](const Duty& duty) {
                  return Row{static_cast<std::uint32_t>(duty.delay() - 1), duty.radix == 1};
                }),
        shifts_(stage),
        fraction_bits_(stage.fraction_bits),
        out_port_{"beat_o", stage.width(), stage.scale.shift_bits + stage.scale.tag_bits} {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    skid_.tick(beat, enable && step(skid_.beat()));
  }

  void reset() {
    skid_.reset();
    samples_.reset();
    side_.reset();
    results_.reset();
    valid_ = overflow_ = seen_ = false;
  }

  std::tuple<TaggedBeat<Lanes>, bool> outputs() const {
    const ComplexLanes<Lanes>& word = source_ == 0 ? result_ : results_.lines[source_ - 1].head();
    return {TaggedBeat<Lanes>{{word, valid_, overflow_}, tag_ | shifts_[tag_]}, skid_.is_ready()};
  }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", skid_.width(), skid_.tag_bits()}, out_port_, {"enable_o"}};
  }

  void list_registers(RegisterList& list) const {
    skid_.list_registers(list, "skid.");
    list_part(list, "samples", samples_);
    list_word(list, "last_", last_, skid_.width());
    list.add("seen_q", seen_);
    list_part(list, "side_band", side_);
    list_part(list, "dft", dft_);
    list_part(list, "results", results_);
    list.add("source_q", source_, ceil_log2(Radix));
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.add("tag_q", tag_, skid_.tag_bits());
    list_word(list, "", result_, out_port_.bits);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q";
  }

 private:
  static constexpr int kDepth = 1 + SmallDft<Lanes, Radix>::kLatency;

  struct Row {
    std::uint32_t last_place;
    bool passes;
  };

  /// An enabled edge. Returns whether it takes the beat.
  bool step(const TaggedBeat<Lanes>& beat) {
    const bool drains = results_.segment != 0;
    const bool has_results = side_.valid();
    valid_ = drains || has_results;
    overflow_ = false;
    if (drains) {
      drain();
      if (has_results) return false;
    } else if (has_results) {
      spread();
    }

    const Row& row = delays_[beat.tag];
    const bool gathers = beat.valid && !row.passes;
    const bool completes = gathers && samples_.segment == Radix - 1;
    const std::uint32_t loads =
        side_.advance(TaggedBeat<Lanes>{{{}, completes, seen_ || beat.overflow}, beat.tag});
    if (loads > 1)
      dft_.step(loads >> 1, [this](int n) -> const ComplexLanes<Lanes>& {
        return n == Radix - 1 ? last_ : samples_.lines[n].head();
      });
    if (gathers) gather(beat, row.last_place, completes);
    if (gathers || !beat.valid || valid_ || loads != 0) return gathers;
    send(beat.data << fraction_bits_, beat.overflow, beat.tag);
    return true;
  }

  void gather(const TaggedBeat<Lanes>& beat, std::uint32_t last_place, bool completes) {
    if (completes) {
      for (DelayLine<Lanes>& line : samples_.lines) line.read(samples_.place);
      last_ = beat.data;
    } else {
      samples_.lines[samples_.segment].write(samples_.place, beat.data);
    }
    seen_ = !completes && (seen_ || beat.overflow);
    samples_.count(last_place);
  }

  void spread() {
    for (int k = 1; k < Radix; ++k) results_.lines[k - 1].write(results_.place, dft_.results()[k]);
    send(dft_.results()[0], side_.overflow(), side_.tag());
    results_.count(delays_[tag_].last_place);
  }

  void drain() {
    source_ = results_.segment;
    results_.lines[source_ - 1].read(results_.place);
    results_.count(delays_[tag_].last_place);
  }

  void send(const ComplexLanes<Lanes>& word, bool overflow, std::uint64_t tag) {
    result_ = word;
    source_ = 0;
    valid_ = true;
    overflow_ = overflow;
    tag_ = tag;
  }

  SkidBuffer<Lanes> skid_;
  SegmentLines<Lanes, Radix> samples_;
  ComplexLanes<Lanes> last_;  // the point of a DFT that needs no delay
  SideBand<kDepth> side_;
  SmallDft<Lanes, Radix> dft_;
  SegmentLines<Lanes, Radix> results_;
  ComplexLanes<Lanes> result_;
  std::uint64_t tag_ = 0;
  std::uint32_t source_ = 0;  // the segment of the beat on the output
  bool valid_ = false;
  bool overflow_ = false;
  bool seen_ = false;  // an overflow came with a stored beat, and leaves with the next result 0
  SizeTable<Row> delays_;
  ShiftTable shifts_;
  int fraction_bits_;
  PortName out_port_;
};

}  // namespace fftsim::mixed_radix
