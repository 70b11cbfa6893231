// The filters that a user asks for, in plain numbers where 1 is unit gain.
#pragma once

#include <complex>
#include <string>
#include <vector>

namespace fftsim::filter {

using Values = std::vector<std::complex<double>>;

enum class Domain { kTime, kFrequency };

/// One of v, w and h. The default is the identity.
struct Taps {
  std::string path;  ///< empty if no file gave them
  Domain domain = Domain::kTime;
  Values values = {1.0};
  std::string doubt = {};  ///< about how the file was read

  /// Of the impulse response. A frequency response does not say, and counts as 1.
  int length() const { return domain == Domain::kTime ? static_cast<int>(values.size()) : 1; }

  /// The DFT of `size` points. Precondition: `length()` is at most that.
  Values response(int size) const;
};

struct TapSet {
  Taps v;
  Taps w;
  Taps h;

  /// Undoes a Q branch with 5% too much gain that is 0.1 samples late, and low-pass filters.
  static TapSet example();

  /// Of h convolved with the longer of v and w.
  int length() const;
};

/// Throws InputError. With `real`, the taps must have no imaginary part.
Taps read_taps(const std::string& path, Domain domain, int size, bool real);

}  // namespace fftsim::filter
