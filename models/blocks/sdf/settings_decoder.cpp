#include "models/blocks/sdf/settings_decoder.h"

namespace fftsim::sdf {

SettingsDecoder::SettingsDecoder(const Config& config)
    : lane_bits_(config.lane_bits()),
      least_group_bits_(ceil_log2(config.least_size()) - lane_bits_),
      group_bits_(config.group_bits()),
      start_bits_(config.start_bits()),
      most_lane_shift_(config.most_lane_shift()),
      takes_shifts_(config.runtime && !config.grows()) {}

FrameControl SettingsDecoder::operator()(std::uint64_t word) const {
  using Word = SettingsWord;
  FrameControl control;
  const auto field = [word](int place, int bits) {
    return static_cast<int>(word >> place & low_mask(bits));
  };
  const auto checked = [&](int value, bool is_built, int fallback) {
    control.error = control.error || !is_built;
    return is_built ? value : fallback;
  };

  const int asked = field(Word::kSize, Word::kSizeBits) - lane_bits_;
  const int group_bits =
      checked(asked, asked >= least_group_bits_ && asked <= group_bits_, group_bits_);
  const auto start_of = [&](int place, bool is_built) {
    const int count = field(place, Word::kCountBits);
    const int beats = count >> lane_bits_;
    const bool fits = is_built && beats << lane_bits_ == count && beats >> group_bits == 0;
    return -checked(beats, fits || count == 0, 0) & low_mask(group_bits_ + 1);
  };
  control.group_bits = group_bits;
  control.start = start_of(Word::kStrip, true);

  // The pairs that this size passes by have no shift.
  int shifts = field(Word::kPairShifts, (group_bits + 1) / 2 * Word::kPairShiftBits);
  if (lane_bits_ > 0) {
    const int shift = field(Word::kLaneShift, Word::kLaneShiftBits);
    shifts = shifts << Word::kLaneShiftBits | checked(shift, shift <= most_lane_shift_, lane_bits_);
  }
  control.tag = checked(shifts, takes_shifts_ || shifts == 0, 0);
  control.tag = control.tag << start_bits_ | start_of(Word::kPrefix, start_bits_ > 0);
  control.tag = control.tag << 1 | field(Word::kInverse, 1);
  return control;
}

}  // namespace fftsim::sdf
