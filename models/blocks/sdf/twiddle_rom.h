#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "models/blocks/buses.h"
#include "models/blocks/sdf/octant_rom.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// The twiddles for the rotator of a pair. It works ahead, so those of a beat are there as it
/// comes. After a reset or `resized` that takes two clocks, and no beat can come sooner.
///
/// Place k1 M/2 + k2 M/4 + m of a block of M beats has W_M^((k1 + 2 k2) m) in all lanes. In the
/// last pair, which would have none, lane i of bin t has W_N^(i t) for the DFT across the lanes.
template <class Lanes>
class TwiddleRom {
 public:
  TwiddleRom(const Config& config, const Pair& pair)
      : count_bits_(pair.is_last() ? config.group_bits() : pair.delay_bits + pair.stages),
        delay_bits_(pair.delay_bits),
        size_bits_(config.size_bits()),
        twiddle_bits_(config.fixed.twiddle_bits),
        count_mask_(low_mask(count_bits_)),
        place_mask_(low_mask(delay_bits_)),
        // A pair of one stage has only even angles.
        angle_shift_(count_bits_ % 2 == 1 && count_bits_ > OctantRom::kLeastBits ? 1 : 0) {
    if (!pair.is_last())
      roms_.emplace_back(std::max(OctantRom::kLeastBits, count_bits_), twiddle_bits_);
    for (int lane = 1; pair.is_last() && lane < Lanes::kLanes; ++lane)
      roms_.emplace_back(angle_bits(lane), twiddle_bits_);
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits, bool resized) {
    if ((enable && beat.valid) || filling_ != 0) {
      step_roms();
      count_ = (count_ + 1) & count_mask_ & ~(~0U << group_bits);
      filling_ >>= 1;
    }
    if (resized) reset();
  }

  void reset() {
    for (OctantRom& rom : roms_) rom.restart();
    count_ = 1;
    filling_ = 3;
  }

  ComplexLanes<Lanes> outputs() const {
    if (Lanes::kLanes == 1 || delay_bits_ > 0) {
      const Complex<std::int32_t> word = roms_[0].word();
      return {Lanes::all(word.re), Lanes::all(word.im)};
    }
    std::array<Complex<std::int32_t>, Lanes::kLanes> words;
    words[0].re = 1 << coefficient_fraction_bits(twiddle_bits_);
    for (int lane = 1; lane < Lanes::kLanes; ++lane) words[lane] = roms_[lane - 1].word();
    return load_row<Lanes>(words.data());
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i"},
            {"group_bits_i", SettingsWord::kSizeBits},
            {"resized_i"},
            {"twiddle_o", twiddle_bits_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("count_q", count_, count_bits_);
    list.add("filling_q", filling_, 2);
    for (std::size_t i = 0; i < roms_.size(); ++i)
      roms_[i].list_registers(list,
                              delay_bits_ > 0 ? "" : "lane[" + std::to_string(i + 1) + "].rom.");
  }

 private:
  /// An even lane has only even angles, and so a shorter table.
  int angle_bits(int lane) const {
    return std::max(OctantRom::kLeastBits, size_bits_ - __builtin_ctz(lane));
  }

  void step_roms() {
    if (Lanes::kLanes == 1 || delay_bits_ > 0) {
      const std::uint32_t quarter = count_ >> delay_bits_;
      return roms_[0].step((quarter / 2 + quarter % 2 * 2) * (count_ & place_mask_) >>
                           angle_shift_);
    }
    // Reversed in all the bits of the count, the bin of a smaller frame is in steps of the largest.
    const std::uint32_t bin = reverse_bits(static_cast<int>(count_), count_bits_);
    for (int lane = 1; lane < Lanes::kLanes; ++lane)
      roms_[lane - 1].step(2 * lane * bin >> (size_bits_ + 1 - angle_bits(lane)));
  }

  std::uint32_t count_ = 0;  // of the beat whose angle comes next
  std::uint32_t filling_ = 0;
  std::vector<OctantRom> roms_;
  int count_bits_;
  int delay_bits_;
  int size_bits_;
  int twiddle_bits_;
  std::uint32_t count_mask_;
  std::uint32_t place_mask_;
  int angle_shift_;
};

}  // namespace fftsim::sdf
