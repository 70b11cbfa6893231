#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

#include "sim/base/dft.h"

struct fftw_plan_s;

namespace fftsim {

/// The DFT by FFTW.
///
///     ExactFft fft({64}, /*inverse=*/false);
///     const std::complex<double>* bins = fft.transform(samples);
class ExactFft final : public Dft {
 public:
  ExactFft(const std::vector<int>& shape, bool inverse);
  static std::unique_ptr<Dft> make(const std::vector<int>& shape, bool inverse) {
    return std::make_unique<ExactFft>(shape, inverse);
  }

  const std::complex<double>* transform(const Sample* samples) override;
  std::complex<double>* input() override { return input_.get(); }
  const std::complex<double>* transform() override;

 private:
  using Buffer = std::unique_ptr<std::complex<double>, void (*)(void*)>;

  static Buffer allocate(std::size_t count);

  std::size_t count_;
  Buffer input_;
  Buffer output_;
  std::unique_ptr<fftw_plan_s, void (*)(fftw_plan_s*)> plan_;
};

}  // namespace fftsim
