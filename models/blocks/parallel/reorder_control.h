#pragma once

#include <cstdint>
#include <utility>

#include "models/blocks/register_list.h"
#include "models/fixed/word.h"

namespace fftsim::parallel {

/// Counts the writes and reads of a reorder buffer, in spans of 2^span_bits beats. A read follows
/// once lag + 1 beats are waiting or its span is complete, so the last span comes out without
/// further input. An overflow anywhere in a span leaves with the span's last beat.
class ReorderControl {
 public:
  /// Preconditions: the read count has more than `span_bits` bits, and `lag` is less than a span.
  ReorderControl(int span_bits, int lag, int count_bits)
      : span_(1U << span_bits),
        step_mask_(2 * span_ - 1),
        lag_(lag),
        count_mask_(low_mask(count_bits)) {}

  /// An enabled edge.
  void advance(bool valid, bool overflow) {
    const bool reading = reading_;
    valid_ = reading;
    overflow_ = false;
    if (__builtin_expect(overflow || overflow_seen_ || overflow_held_, 0))
      carry_overflow(valid, overflow);
    const std::uint32_t read_step = read_step_ = (read_step_ + (reading ? 1 : 0)) & count_mask_;
    const std::uint32_t write_step = write_step_ = (write_step_ + (valid ? 1 : 0)) & step_mask_;
    // A span is longer than any lag.
    reading_ = ((write_step - read_step) & step_mask_) + ((write_step ^ read_step) & span_) > lag_;
  }

  void reset() {
    write_step_ = read_step_ = 0;
    valid_ = overflow_seen_ = overflow_held_ = overflow_ = reading_ = false;
  }

  /// Whether the next enabled edge reads.
  bool reading() const { return reading_; }

  /// In both counts, the bit with the value `span()` tells odd spans from even ones.
  std::uint32_t write_step() const { return write_step_; }
  std::uint32_t read_step() const { return read_step_; }
  std::uint32_t span() const { return span_; }
  int count_bits() const { return ceil_log2(count_mask_ + 1); }

  bool valid() const { return valid_; }
  bool overflow() const { return overflow_; }

  void list_registers(RegisterList& list) const {
    list.add("write_step_q", write_step_, ceil_log2(span_) + 1);
    list.add("read_step_q", read_step_, count_bits());
    list.add("valid_q", valid_);
    list.add("overflow_seen_q", overflow_seen_);
    list.add("overflow_held_q", overflow_held_);
    list.add("overflow_q", overflow_);
    list.valid = {"valid_q", 0};
  }

 private:
  void carry_overflow(bool valid, bool overflow) {
    overflow_ = overflow_held_ && reading_ && ends_span(read_step_);
    if (!valid) return;
    overflow_seen_ = overflow_seen_ || overflow;
    if (ends_span(write_step_)) overflow_held_ = std::exchange(overflow_seen_, false);
  }

  bool ends_span(std::uint32_t step) const { return ((step + 1) & (span_ - 1)) == 0; }

  std::uint32_t span_;
  std::uint32_t step_mask_;
  std::uint32_t lag_;
  std::uint32_t count_mask_;
  std::uint32_t write_step_ = 0;
  std::uint32_t read_step_ = 0;
  bool valid_ = false;
  bool overflow_seen_ = false;
  bool overflow_held_ = false;
  bool overflow_ = false;
  bool reading_ = false;  // no register: it follows from the two counts
};

}  // namespace fftsim::parallel
