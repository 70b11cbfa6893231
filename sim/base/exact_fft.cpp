#include "sim/base/exact_fft.h"

#include <fftw3.h>

#include <functional>
#include <mutex>
#include <new>
#include <numeric>

namespace fftsim {

namespace {

/// FFTW's planner serves one thread at a time.
std::mutex planner;

fftw_plan make_plan(const std::vector<int>& shape, std::complex<double>* input,
                    std::complex<double>* output, bool inverse) {
  const std::lock_guard lock(planner);
  return fftw_plan_dft(static_cast<int>(shape.size()), shape.data(),
                       reinterpret_cast<fftw_complex*>(input),
                       reinterpret_cast<fftw_complex*>(output),
                       inverse ? FFTW_BACKWARD : FFTW_FORWARD, FFTW_ESTIMATE);
}

void destroy_plan(fftw_plan plan) {
  const std::lock_guard lock(planner);
  fftw_destroy_plan(plan);
}

}  // namespace

ExactFft::Buffer ExactFft::allocate(std::size_t count) {
  Buffer buffer(reinterpret_cast<std::complex<double>*>(fftw_alloc_complex(count)), fftw_free);
  if (!buffer) throw std::bad_alloc();
  std::uninitialized_value_construct_n(buffer.get(), count);
  return buffer;
}

ExactFft::ExactFft(const std::vector<int>& shape, bool inverse)
    : count_(std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>())),
      input_(allocate(count_)),
      output_(allocate(count_)),
      plan_(make_plan(shape, input_.get(), output_.get(), inverse), destroy_plan) {}

const std::complex<double>* ExactFft::transform(const Sample* samples) {
  std::complex<double>* input = input_.get();
  for (std::size_t i = 0; i < count_; ++i) input[i] = {1.0 * samples[i].re, 1.0 * samples[i].im};
  return transform();
}

const std::complex<double>* ExactFft::transform() {
  fftw_execute(plan_.get());
  return output_.get();
}

}  // namespace fftsim
