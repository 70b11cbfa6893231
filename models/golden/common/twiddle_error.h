#pragma once

#include <cmath>
#include <complex>

#include "models/fixed/coefficient.h"

namespace fftsim {

/// The mean power of the error in the twiddles W^(row * column) of `bits` bits, where W has the
/// period rows * columns.
inline double mean_twiddle_error(int rows, int columns, int bits) {
  const int n = rows * columns;
  double power = 0;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const int k = row * column;
      const Complex<std::int32_t> word = twiddle(k, n, bits);
      const auto rounded =
          std::complex<double>(word.re, word.im) / std::ldexp(1.0, coefficient_fraction_bits(bits));
      power += std::norm(rounded - std::polar(1.0, -kTurn * k / n));
    }
  }
  return power / n;
}

}  // namespace fftsim
