#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "models/blocks/common/bit_wiring.h"
#include "models/blocks/common/twiddle_multiplier.h"
#include "models/blocks/parallel/geometry.h"
#include "models/blocks/register_list.h"
#include "models/fixed/coefficient.h"
#include "models/fixed/lanes.h"

namespace fftsim::parallel {

using fftsim::TwiddleFormat;

/// With R = radix and W = exp(-2 pi j / (rows * lanes)), lane i of row t holds
/// W^((i % R) * (t + rows * (i / R))), or its conjugate for the inverse. Latency: 1 clock.
///
/// Mirrored, a row t > rows / 2 is the conjugate of row rows - t and is not stored. The words are
/// then sign and magnitude, so that only sign bits toggle between the two.
template <class Lanes>
class TwiddleRom {
 public:
  TwiddleRom(const Config& config, const Stage& stage)
      : TwiddleRom(twiddle_format(config, stage), twiddle_row_bits(config, stage),
                   twiddle_row(config, stage)) {}

  /// `row` makes the row number of the address that `tick` is given.
  TwiddleRom(const TwiddleFormat& format, int row_bits, BitWiring row)
      : format_(format), rows_(1U << row_bits), row_(std::move(row)) {
    const std::int64_t rows = rows_;
    for (std::int64_t t = 0; t < (format.mirrored ? rows / 2 + 1 : rows); ++t) {
      const auto word = [&](int lane) {
        const std::int64_t power = lane % format.radix * (t + lane / format.radix * rows);
        return twiddle(format.inverse ? -power : power, rows * Lanes::kLanes, format.bits);
      };
      stored_.push_back({Lanes::generate([&](int lane) { return encode(lane, word(lane).re); }),
                         Lanes::generate([&](int lane) { return encode(lane, word(lane).im); })});
    }
  }

  void tick(bool enable, bool reading, std::uint32_t address) {
    if (!enable || !reading) return;
    const std::uint32_t row = row_(address);
    if (format_.mirrored && row > rows_ / 2) {
      words_ = stored_[rows_ - row];
      // Only a magnitude above zero carries into the sign, so zero stays +0.
      const std::int64_t sign = power_of_two(format_.bits - 1);
      words_.im = words_.im ^ (((words_.im & (sign - 1)) + (sign - 1)) & sign);
    } else {
      words_ = stored_[row];
    }
  }

  void reset() {}
  ComplexLanes<Lanes> outputs() const { return words_; }

  PortList ports() const {
    return {{"enable_i"}, {"read_i"}, {"row_i", row_.source_bits()}, {"beat_o", format_.bits}};
  }

  void list_registers(RegisterList& list) const {
    const auto exists = [this](int lane) { return format_.multiplies(lane); };
    list.add_each("re_q", words_.re, format_.bits, exists, !format_.mirrored);
    list.add_each("im_q", words_.im, format_.bits, exists, !format_.mirrored);
    list.rom_bits = stored_.size() * list.register_bits();
    list.data_register = "re_q[1]";
  }

 private:
  std::int32_t encode(int lane, std::int32_t value) const {
    if (!format_.multiplies(lane)) return 0;
    return format_.mirrored ? sign_magnitude(value, format_.bits) : value;
  }

  ComplexLanes<Lanes> words_;
  TwiddleFormat format_;
  std::uint32_t rows_;
  BitWiring row_;
  std::vector<ComplexLanes<Lanes>> stored_;
};

}  // namespace fftsim::parallel
