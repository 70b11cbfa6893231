#pragma once

#include <random>

#include "tb/support/fixture.h"

namespace fftsim::tb {

/// Someone's FFT, by the definition of the DFT.
struct TheirFft {
  std::size_t size = 16;
  std::vector<std::size_t> order = {};  // natural if empty
  bool inverse = false;
  bool swapped = false;
  double scale = 16;
  std::size_t skip = 0;

  Bins operator()(const Bins& input) const {
    Bins output;
    for (std::size_t i = 0; i < skip; ++i) output.push_back({static_cast<int>(i * 37 % 101), -7});
    for (auto frame = input.begin(); frame != input.end(); frame += size) {
      const Spectrum bins = exact_dft({frame, frame + size}, inverse);
      for (std::size_t place = 0; place < size; ++place) {
        const std::complex<double> value = bins[order.empty() ? place : order[place]] / scale;
        const Bin word = {std::lround(value.real()), std::lround(value.imag())};
        output.push_back(swapped ? Bin{word.im, word.re} : word);
      }
    }
    return output;
  }
};

inline Bins noise(std::size_t count, unsigned seed = 1) {
  std::minstd_rand random(seed);
  Bins samples(count);
  for (Bin& sample : samples)
    sample = {static_cast<int>(random() % 32768) - 16384,
              static_cast<int>(random() % 32768) - 16384};
  return samples;
}

class Compare : public ProgramTest {
 protected:
  Json compare(const Bins& input, const Bins& output, const std::string& options = "--size 16",
               int status = 0) const {
    write_samples("in.txt", input);
    write_samples("out.txt", output);
    return report("compare in.txt out.txt " + options, status);
  }
};

}  // namespace fftsim::tb
