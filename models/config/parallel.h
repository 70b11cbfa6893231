// The parameters of the parallel FFT, and the word formats that follow from them.
#pragma once

#include <string>
#include <vector>

#include "models/config/fixed_point.h"
#include "models/config/output_order.h"
#include "models/fixed/word.h"

namespace fftsim::parallel {

/// A reorder, twiddles (after the first stage) and a butterfly.
struct Stage {
  int number = 0;  ///< from 1
  bool last = false;
  int radix_bits = 0;
  int done_bits = 0;  ///< log2 of the points of the transforms that are complete after it
  int in_width = 0;
  int out_width = 0;
  int shift = 0;      ///< of the butterfly's result, to the right; negative adds fraction bits
  std::string scope;  ///< starts the names of its blocks inside a larger core: "fft."

  int radix() const { return 1 << radix_bits; }

  /// "reorder2", "butterfly2".
  std::string name(const std::string& block) const {
    return scope + block + std::to_string(number);
  }
  /// "twiddle_rom2", but just "twiddle_rom" in the last stage, whose twiddles the order affects.
  std::string twiddle_name(const std::string& block) const {
    return last ? scope + block : name(block);
  }
};

/// The defaults are the patent's datapath.
struct Config {
  static constexpr int kMinSize = 16;
  static constexpr int kMaxSize = 65536;

  int size = 64;
  int lanes = 8;
  FixedPoint fixed;
  bool inverse = false;
  bool mirrored = false;           ///< a group t above G / 2 takes the twiddles of t - G
  bool sequential_output = false;  ///< a last reorder puts the bins in order
  OutputOrder order = patent_order();

  /// Each throws ConfigError. The first checks just `size` and `lanes`.
  void validate_geometry() const;
  void validate() const;

  bool has_patent_geometry() const { return size == 64 && lanes == 8; }
  int groups() const { return size / lanes; }
  int size_bits() const { return ceil_log2(size); }
  int lane_bits() const { return ceil_log2(lanes); }
  int group_bits() const { return size_bits() - lane_bits(); }

  /// Every stage has one input per lane, except that the last but one takes what is left.
  std::vector<int> radix_bits() const;
  std::vector<Stage> stages() const;
  int stage_count() const { return static_cast<int>(radix_bits().size()); }
  /// From 1. Throws ConfigError unless it is one of those from `first` to `last`.
  Stage stage(int number, int first, int last) const;

  /// Integer bits that the words between the stages need so that no input can overflow them.
  int headroom_bits() const;
  int output_bits() const;
  /// Output times this approximates the exact transform.
  double output_scale() const;
};

/// Guard bits that keep 16-bit words within 0.3 dB of the ideal SQNR at every size.
int default_guard_bits(int lanes);

/// With the order and the guard bits that suit this geometry. Throws ConfigError.
Config default_config(int size, int lanes);

}  // namespace fftsim::parallel
