#include "sim/support/exact_fft.h"

#include <fftw3.h>

#include <functional>
#include <new>
#include <numeric>

namespace fftsim {

ExactFft::Buffer ExactFft::allocate(const std::vector<int>& shape) {
  const std::size_t count =
      std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
  Buffer buffer(reinterpret_cast<std::complex<double>*>(fftw_alloc_complex(count)), fftw_free);
  if (!buffer) throw std::bad_alloc();
  std::uninitialized_value_construct_n(buffer.get(), count);
  return buffer;
}

ExactFft::ExactFft(const std::vector<int>& shape, bool inverse)
    : input_(allocate(shape)),
      output_(allocate(shape)),
      plan_(fftw_plan_dft(static_cast<int>(shape.size()), shape.data(),
                          reinterpret_cast<fftw_complex*>(input_.get()),
                          reinterpret_cast<fftw_complex*>(output_.get()),
                          inverse ? FFTW_BACKWARD : FFTW_FORWARD, FFTW_ESTIMATE),
            fftw_destroy_plan) {}

const std::complex<double>* ExactFft::transform() {
  fftw_execute(plan_.get());
  return output_.get();
}

}  // namespace fftsim
