#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/mixed_radix/size_table.h"
#include "models/fixed/coefficient.h"

namespace fftsim::mixed_radix {

/// The twiddles for the rotator of a stage: W_M^(k m) for result k at place m I + i of its segment.
/// A block starts with the twiddle 1 at any size, and each beat fetches that of the next, so they
/// are there as the beats come.
///
/// All sizes read the table of the largest M, with a stride. For radix 4 it has a quarter of a
/// turn.
template <class Lanes>
class TwiddleRom {
 public:
  TwiddleRom(const Stage& stage, const FixedPoint& fixed)
      : strides_(stage.duties, [&](const Duty& duty) { return row_of(stage, duty); }),
        radix_(stage.radix),
        tag_mask_(low_mask(stage.scale.tag_bits)),
        angle_bits_(ceil_log2(stage.turn)),
        row_bits_(angle_bits_ - (radix_ == 4 ? 2 : 0)),
        twiddle_bits_(fixed.twiddle_bits) {
    const int columns = stage.turn / stage.radix;
    const int rows = radix_ == 4 ? columns : (stage.radix - 1) * (columns - 1) + 1;
    for (int row = 0; row < rows; ++row) rows_.push_back(twiddle(row, stage.turn, twiddle_bits_));
    for (const Duty& duty : stage.duties) {
      if (duty.points > stage.radix) inner_bits_ = std::max(inner_bits_, ceil_log2(duty.inner));
    }
    column_bits_ = ceil_log2(columns);
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    if (!enable || !beat.valid) return;
    const Row& row = strides_[beat.tag & tag_mask_];
    if (row.stride == 0 || inner_++ != row.last_inner) return;
    inner_ = 0;
    if (column_++ != row.last_column) return fetch(angle_ + step_);

    column_ = 0;
    // The segments of radix 4 have k = 0, 2, 1 and 3.
    step_ += radix_ != 4 ? row.stride : segment_ == 1 ? -row.stride : 2 * row.stride;
    if (++segment_ == radix_) segment_ = step_ = 0;
    fetch(0);
  }

  void reset() {
    inner_ = column_ = segment_ = step_ = 0;
    fetch(0);
  }

  ComplexLanes<Lanes> outputs() const {
    const std::uint32_t quarter = angle_ >> row_bits_;
    const auto [re, im] = quarter == 0   ? word_
                          : quarter == 1 ? Complex<std::int32_t>{word_.im, -word_.re}
                                         : Complex<std::int32_t>{-word_.re, -word_.im};
    return {Lanes::all(re), Lanes::all(im)};
  }

  PortList ports() const { return {{"enable_i"}, {"beat_i"}, {"twiddle_o", twiddle_bits_}}; }

  void list_registers(RegisterList& list) const {
    list.add("inner_q", inner_, inner_bits_);
    list.add("column_q", column_, column_bits_);
    list.add("segment_q", segment_, ceil_log2(radix_));
    list.add("step_q", step_, angle_bits_);
    list.add("angle_q", angle_, angle_bits_);
    list.add("re_q", word_.re, twiddle_bits_);
    list.add("im_q", word_.im, twiddle_bits_);
    list.rom_bits += rows_.size() * 2 * twiddle_bits_;
    list.data_register = "re_q";
  }

 private:
  struct Row {
    std::uint32_t stride = 0;  // 0 for a size that has no twiddles here
    std::uint32_t last_inner = 0;
    std::uint32_t last_column = 0;
  };

  static Row row_of(const Stage& stage, const Duty& duty) {
    if (duty.points <= stage.radix) return {};
    return {static_cast<std::uint32_t>(stage.turn / duty.points),
            static_cast<std::uint32_t>(duty.inner - 1),
            static_cast<std::uint32_t>(duty.points / stage.radix - 1)};
  }

  void fetch(std::uint32_t angle) {
    angle_ = angle;
    word_ = rows_[angle & low_mask(row_bits_)];
  }

  // Of the next beat: i, m, its segment, k times the stride, and m times that.
  std::uint32_t inner_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t segment_ = 0;
  std::uint32_t step_ = 0;
  std::uint32_t angle_ = 0;
  Complex<std::int32_t> word_;
  std::vector<Complex<std::int32_t>> rows_;
  SizeTable<Row> strides_;
  std::uint32_t radix_;
  std::uint32_t tag_mask_;
  int angle_bits_;
  int row_bits_;
  int twiddle_bits_;
  int inner_bits_ = 1;
  int column_bits_ = 0;
};

}  // namespace fftsim::mixed_radix
