#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/counters.h"
#include "models/blocks/prime/ring_control.h"
#include "models/config/prime.h"
#include "models/fixed/arithmetic.h"

namespace fftsim::prime {

/// Makes bins of the filters' sums. In step p, with n = g^p mod N:
///
///     split   z(n) = a(0) + u - jv   and   z(N - n) = a(0) + u + jv; the inverse exchanges them
///     rader   z(n) = a(0) + u
///
/// Latency: 2 clocks. The first rounds a(0) + u and v to the guard bits; the second adds them,
/// multiplies by the constant of `exact_scale`, and rounds to the output. z(0) follows the last
/// step. If the bins are `unordered`, it skips the first clock and so leaves ahead of step 0.
///
/// Outputs: the bins, and whether the next enabled edge is done with the frame's a(0) and z(0).
class Combiner {
 public:
  explicit Combiner(const Config& config)
      : steps_(config.taps()),
        one_(power_of_two(config.fraction_bits())),
        cut_(config.dropped_bits(), config.fixed.rounding),
        round_(config.kept_bits(), config.fixed.rounding),
        round_product_(config.kept_bits() + config.scale_fraction_bits(), config.fixed.rounding),
        limit_(config.output_bits(), config.fixed.overflow),
        scale_(config.scale_word()),
        index_rom_(powers_of(config.root, config.size)),
        wanted_rom_(wanted_by_step(config)),
        wants_sum_(config.wants(0)),
        config_(config) {}

  void tick(bool enable, const Word& u, const Word& v, const Word& first, const Word& sum) {
    if (!enable) return;
    if ((valid_ & 1) != 0) form_bins();
    if (config_.unordered && u.valid && steps_.count() == 0) open_frame(sum);

    const bool takes_sum = closing_ && !config_.unordered;
    valid_ = (2 * valid_ + (u.valid || takes_sum ? 1 : 0)) & 3;
    last_ = (2 * last_ + (takes_sum ? 1 : 0)) & 3;
    if (takes_sum) {
      take(0, wants_sum_ ? kDirect : 0, aligned(sum), {});
    } else if (u.valid) {
      const Bin a0 = aligned(first);
      take(index_rom_[steps_.count()], wanted_rom_[steps_.count()],
           {a0.re + u.data.re[0], a0.im + u.data.im[0]}, bin_of(v));
    }
    closing_ = u.valid && steps_.advance();
  }

  void reset() {
    steps_.reset();
    valid_ = last_ = 0;
    closing_ = false;
  }

  std::tuple<BinPair, bool> outputs() const {
    return {BinPair{bins_, index_, wanted_, valid_ > 1, last_ > 1, overflow_}, closing_};
  }

  PortList ports() const {
    const int bits = config_.fixed.data_bits;
    return {{"enable_i"},
            {"u_i", config_.sum_bits()},
            {"v_i", config_.sum_bits()},
            {"first_i", bits},
            {"sum_i", bits + config_.size_bits()},
            {"beat_o", config_.output_bits(), config_.size_bits()},
            {"closing_o"}};
  }

  void list_registers(RegisterList& list) const {
    const int sides = config_.split() ? 2 : 1;
    steps_.list_registers(list);
    list.add("closing_q", closing_);
    list.add("valid_q", valid_, 2);
    if (!config_.unordered) list.add("last_q", last_, 2);
    list.add("term_index_q", term_index_, config_.size_bits());
    list.add("term_wanted_q", term_wanted_, sides);
    list_complex(list, "even_", even_, config_.term_bits());
    if (config_.split()) list_complex(list, "odd_", odd_, config_.term_bits());
    list.add("index_q", index_, config_.size_bits());
    list.add("wanted_q", wanted_, sides);
    list.add("overflow_q", overflow_);
    list_complex_array(list, "", bins_.data(), sides, config_.output_bits());
    list.rom_bits = wanted_rom_.size() * (sides + config_.size_bits());
    list.valid = {"valid_q", 1};
    list.frame_beats = wanted_rom_.size() + 1;
    list.data_register = "re_q[0]";
  }

 private:
  /// A whole number with the fraction bits of a product.
  Bin aligned(const Word& word) const { return {word.data.re[0] * one_, word.data.im[0] * one_}; }

  void take(std::uint32_t index, std::uint32_t wanted, const Bin& even, const Bin& odd) {
    term_index_ = index;
    term_wanted_ = wanted;
    if (wanted == 0) return;
    even_ = {cut_(even.re), cut_(even.im)};
    odd_ = {cut_(odd.re), cut_(odd.im)};
  }

  void form_bins() {
    index_ = term_index_;
    wanted_ = term_wanted_;
    overflow_ = false;
    const Bin jv = config_.inverse ? Bin{odd_.im, -odd_.re} : Bin{-odd_.im, odd_.re};
    if ((wanted_ & kDirect) != 0) bins_[0] = fitted(even_.re - jv.re, even_.im - jv.im);
    if ((wanted_ & kMirror) != 0) bins_[1] = fitted(even_.re + jv.re, even_.im + jv.im);
  }

  void open_frame(const Word& sum) {
    valid_ |= 1;
    index_ = 0;
    wanted_ = wants_sum_ ? kDirect : 0;
    overflow_ = false;
    const Bin exact = aligned(sum);
    if (wants_sum_) bins_[0] = fitted(cut_(exact.re), cut_(exact.im));
  }

  std::int64_t rounded_part(std::int64_t part) const {
    if (!config_.exact_scale) return round_(part);
    return static_cast<std::int64_t>(round_product_(Int128{part} * scale_));
  }

  Bin fitted(std::int64_t re, std::int64_t im) {
    const Bin rounded = {rounded_part(re), rounded_part(im)};
    if (limit_.excess(rounded.re, rounded.im) == 0) return rounded;
    overflow_ = true;
    return {limit_(rounded.re), limit_(rounded.im)};
  }

  alignas(32) Bin even_;  // a(0) + u, or z(0)
  Bin odd_;               // v
  std::array<Bin, 2> bins_{};
  Counter steps_;
  std::uint32_t term_index_ = 0;
  std::uint32_t term_wanted_ = 0;
  std::uint32_t index_ = 0;
  std::uint32_t wanted_ = 0;
  std::uint16_t valid_ = 0;  // a bit for each clock
  std::uint16_t last_ = 0;
  bool closing_ = false;
  bool overflow_ = false;

  std::int64_t one_;
  Rounder<> cut_;
  Rounder<> round_;
  Rounder<Int128> round_product_;
  Limiter<> limit_;
  std::int64_t scale_;
  std::vector<int> index_rom_;
  std::vector<std::uint32_t> wanted_rom_;
  bool wants_sum_;
  Config config_;
};

}  // namespace fftsim::prime
