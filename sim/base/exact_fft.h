#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

#include "models/fixed/word.h"

struct fftw_plan_s;

namespace fftsim {

/// An unnormalised DFT in double precision, by FFTW.
///
///     ExactFft fft({64}, /*inverse=*/false);
///     const std::complex<double>* bins = fft.transform(samples);
class ExactFft {
 public:
  ExactFft(const std::vector<int>& shape, bool inverse);

  /// The result lasts until the next call.
  const std::complex<double>* transform(const Sample* samples);

  /// For values that are not samples: fill `input()`, then call `transform()`.
  std::complex<double>* input() { return input_.get(); }
  const std::complex<double>* transform();

 private:
  using Buffer = std::unique_ptr<std::complex<double>, void (*)(void*)>;

  static Buffer allocate(std::size_t count);

  std::size_t count_;
  Buffer input_;
  Buffer output_;
  std::unique_ptr<fftw_plan_s, void (*)(fftw_plan_s*)> plan_;
};

}  // namespace fftsim
