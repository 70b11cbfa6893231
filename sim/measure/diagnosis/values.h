#pragma once

#include <algorithm>
#include <complex>
#include <cstddef>
#include <vector>

#include "sim/base/exact_fft.h"

namespace fftsim {

/// Samples or bins in the units of whoever wrote them.
using Signal = std::vector<std::complex<double>>;

/// The unnormalised DFT of each of so many frames, from `first` on.
inline Signal transform_frames(ExactFft& fft, std::size_t size, const std::complex<double>* first,
                               std::size_t frames) {
  Signal bins;
  bins.reserve(frames * size);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    std::copy_n(first + frame * size, size, fft.input());
    const std::complex<double>* const result = fft.transform();
    bins.insert(bins.end(), result, result + size);
  }
  return bins;
}

inline double power_of(const Signal& values) {
  double power = 0;
  for (const std::complex<double>& value : values) power += std::norm(value);
  return power;
}

}  // namespace fftsim
