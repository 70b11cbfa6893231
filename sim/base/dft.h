// The exact transform as the cores see it. They do not name FFTW, so that their golden models link
// without it.
#pragma once

#include <complex>
#include <memory>
#include <utility>
#include <vector>

#include "models/fixed/word.h"

namespace fftsim {

/// An unnormalised DFT in double precision.
class Dft {
 public:
  virtual ~Dft() = default;

  /// The result lasts until the next call.
  virtual const std::complex<double>* transform(const Sample* samples) = 0;

  /// For values that are not samples: fill `input()`, then call `transform()`.
  virtual std::complex<double>* input() = 0;
  virtual const std::complex<double>* transform() = 0;
};

using DftMaker = std::unique_ptr<Dft> (*)(const std::vector<int>& shape, bool inverse);

/// A DFT that is made when it is first needed.
class LazyDft {
 public:
  LazyDft(std::vector<int> shape, bool inverse) : shape_(std::move(shape)), inverse_(inverse) {}

  Dft& by(DftMaker make) {
    if (!dft_) dft_ = make(shape_, inverse_);
    return *dft_;
  }

 private:
  std::vector<int> shape_;
  bool inverse_;
  std::unique_ptr<Dft> dft_;
};

}  // namespace fftsim
