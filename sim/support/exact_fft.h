#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

struct fftw_plan_s;

namespace fftsim {

/// An unnormalised DFT in double precision, by FFTW. Construct it on the main thread.
///
///     ExactFft fft({64}, /*inverse=*/false);
///     std::copy(samples.begin(), samples.end(), fft.input());
///     const std::complex<double>* bins = fft.transform();
class ExactFft {
 public:
  ExactFft(const std::vector<int>& shape, bool inverse);

  std::complex<double>* input() { return input_.get(); }
  const std::complex<double>* transform();

 private:
  using Buffer = std::unique_ptr<std::complex<double>, void (*)(void*)>;

  static Buffer allocate(const std::vector<int>& shape);

  Buffer input_;
  Buffer output_;
  std::unique_ptr<fftw_plan_s, void (*)(fftw_plan_s*)> plan_;
};

}  // namespace fftsim
