#include "sim/cores/filter/host.h"

#include <algorithm>
#include <cmath>

#include "models/fixed/coefficient.h"

namespace fftsim::filter {
namespace {

double largest_component(std::complex<double> value) {
  return std::max(std::abs(value.real()), std::abs(value.imag()));
}

/// The fewest halvings with which `response` fits words of `bits` bits; negative for doublings.
int least_halvings(const Values& response, int bits) {
  double peak = 0;
  for (const auto& value : response) peak = std::max(peak, largest_component(value));
  const auto limit = static_cast<double>(power_of_two(bits - 1));
  int halvings = -bits;
  while (std::round(std::ldexp(peak, coefficient_fraction_bits(bits) - halvings)) >= limit) {
    ++halvings;
  }
  return halvings;
}

Responses::Words to_words(const Values& response, int bits, int halvings) {
  const auto word = [&](double value) {
    return static_cast<std::int32_t>(
        std::lround(std::ldexp(value, coefficient_fraction_bits(bits) - halvings)));
  };
  Responses::Words words;
  for (const auto& value : response) words.push_back({word(value.real()), word(value.imag())});
  return words;
}

/// Of C1 / 2 and C2 / 2 before they are rounded, in LSBs. Doubles hold these products exactly.
double largest_coefficient(const Responses& words, const ProductFormat& format) {
  double largest = 0;
  for (std::size_t k = 0; k < words.h.size(); ++k) {
    const auto at = [k](const Responses::Words& response) {
      return std::complex<double>(response[k].re, response[k].im);
    };
    for (const auto& operand : {at(words.v) + at(words.w), at(words.v) - at(words.w)})
      largest = std::max(largest, largest_component(operand * at(words.h)));
  }
  return std::ldexp(largest, -format.shift);
}

/// Sets the words, sharing `halvings` between H and the pair V and W. Returns whether all fits.
bool fit_words(const Config& config, int halvings, Load& load) {
  const int bits = config.fft.fixed.twiddle_bits;
  const int iq_least = std::max(least_halvings(load.v, bits), least_halvings(load.w, bits));
  const int iq_most = halvings - least_halvings(load.h, bits);
  if (iq_least > iq_most) return false;
  const int iq = std::clamp(0, iq_least, iq_most);
  load.words = {to_words(load.v, bits, iq), to_words(load.w, bits, iq),
                to_words(load.h, bits, halvings - iq)};
  const ProductFormat format = config.coefficient_format();
  return largest_coefficient(load.words, format) <=
         static_cast<double>(power_of_two(format.out_width - 1) - 1);
}

}  // namespace

bool passes_nothing(const Config& config, const Responses& words) {
  return largest_coefficient(words, config.coefficient_format()) <= 0.5;
}

Loads prepare_loads(const Config& config, const TapSchedule& schedule) {
  const int size = config.fft.size;
  Loads loads;
  for (const auto& [frame, taps] : schedule) {
    loads.by_frame[frame] = {
        taps.v.response(size), taps.w.response(size), taps.h.response(size), {}};
  }
  int halvings = 0;
  while (!std::all_of(loads.by_frame.begin(), loads.by_frame.end(),
                      [&](auto& entry) { return fit_words(config, halvings, entry.second); })) {
    ++halvings;
  }
  loads.output_scale = std::ldexp(1.0, halvings);
  return loads;
}

}  // namespace fftsim::filter
