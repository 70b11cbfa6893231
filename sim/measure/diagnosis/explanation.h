// Finding how someone's output relates to the DFT of their input.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/measure/diagnosis/orders.h"
#include "sim/measure/diagnosis/output_word.h"

namespace fftsim {

/// What happened to the two parts of each output.
enum class Parts { kPlain, kSwapped, kConjugated };

/// Each is its own inverse.
inline std::complex<double> with_parts(Parts parts, std::complex<double> value) {
  if (parts == Parts::kSwapped) return {value.imag(), value.real()};
  return parts == Parts::kConjugated ? std::conj(value) : value;
}

struct Explanation {
  std::size_t input_skip = 0;  ///< samples ahead of the first frame
  std::size_t output_skip = 0;
  BinOrder order;
  bool inverse = false;
  bool direction_is_known = true;  ///< if not, the rest is as for the forward transform
  bool is_exchanged = false;       ///< re and im are, in both the input and the output
  Parts parts = Parts::kPlain;     ///< beyond that
  double fitted_scale = 0;         ///< output times this is NumPy's `fft` or `ifft`
  double output_scale = 0;         ///< the same, or a power of two within 0.1% of it
  /// The error's power over the signal's, without what the faults below have lost.
  double misfit = 0;
  std::vector<std::string> doubts;  ///< what the data cannot tell apart

  /// Its `bins` are the samples that the input has at each place; none if they are in order.
  BinOrder input_order = {"natural", 0, {}};
  /// Each frame counts a power of two times, and the scales above are those of the exponent 0.
  bool has_exponents = false;

  // Faults without which nothing would fit.
  int lag = 0;    ///< the bins come so many places late
  int delay = 0;  ///< the samples enter so many places late
  bool loses_input_sign = false;
  int output_sign_bit = 0;  ///< if not 0, the bit that holds the sign, below bits of 0

  bool has_fault() const {
    return lag != 0 || delay != 0 || loses_input_sign || output_sign_bit > 0;
  }
  /// Sets the scales from the output over the unscaled DFT. Precondition: the order is set.
  void set_gain(double gain);

  /// A sample or a bin, with the exchange in both undone.
  std::complex<double> as_meant(std::complex<double> value) const {
    return with_parts(is_exchanged ? Parts::kSwapped : Parts::kPlain, value);
  }

  const char* direction() const {
    return !direction_is_known ? "undetermined" : inverse ? "inverse" : "forward";
  }
};

struct Question {
  std::size_t size = 0;
  OutputWord word;
  std::optional<bool> inverse;     ///< what to take where the data fits both directions
  bool input_may_lead = false;     ///< it too may have samples ahead of its first frame
  bool input_runs_freely = false;  ///< nothing has told the core where a frame starts
  bool is_aligned = false;         ///< no skips are to be tried
  std::size_t least_frames = 1;    ///< that a skip must leave
  std::set<int> input_bits = {};   ///< that its word may have

  /// The frames that an explanation needs at most, and the most samples that it skips.
  std::size_t frames() const { return std::clamp<std::size_t>(4096 / size, 4, 64); }
  std::size_t most_skip() const { return 4 * size + 4096; }
};

/// The simplest order, direction, scale and skip that fit as well as any, if they account for most
/// of the output's power. Precondition: each has a whole frame.
std::optional<Explanation> closest_transform(const Signal& input, const Signal& output,
                                             const Question& question);

}  // namespace fftsim
