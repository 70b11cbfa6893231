#include "sim/measure/diagnosis/exponents.h"

#include <vector>

namespace fftsim {

std::optional<Signal> without_exponents(const Signal& exact, const Signal& output,
                                        std::size_t size) {
  constexpr double kClearMisfit = 0.05;
  std::vector<FrameFit> frames(output.size() / size);
  for (std::size_t i = 0; i < output.size(); ++i) frames[i / size].add(exact[i], output[i]);
  double finest = 0;
  for (const FrameFit& frame : frames) {
    if (frame.misfit() < kClearMisfit && std::abs(frame.gain()) > std::abs(finest))
      finest = frame.gain();
  }
  std::optional<Signal> level;
  for (std::size_t frame = 0; frame < frames.size(); ++frame) {
    const int exponent = frames[frame].misfit() < kClearMisfit ? frames[frame].exponent(finest) : 0;
    if (exponent == 0) continue;
    if (!level) level = output;
    for (std::size_t i = 0; i < size; ++i) (*level)[frame * size + i] *= std::ldexp(1.0, exponent);
  }
  return level;
}

}  // namespace fftsim
