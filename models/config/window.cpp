#include "models/config/window.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "models/config/config_error.h"
#include "models/fixed/coefficient.h"

namespace fftsim {

void Window::validate(int size) const {
  if (kind != Kind::kTable) return;
  const auto is_weight = [](double value) { return std::abs(value) <= 1; };
  if (static_cast<int>(table.size()) != size || !std::all_of(table.begin(), table.end(), is_weight))
    throw ConfigError("window", "give " + std::to_string(size) + " weights from -1 to 1");
}

std::vector<double> Window::weights(int size) const {
  if (kind == Kind::kTable) return table;
  // Each is a sum of cosines, with 0 to 3 periods in a frame.
  constexpr std::array<std::array<double, 4>, 4> kTerms = {
      {{1}, {0.5, -0.5}, {0.54, -0.46}, {0.35875, -0.48829, 0.14128, -0.01168}}};
  const std::array<double, 4>& terms = kTerms.at(static_cast<int>(kind));
  std::vector<double> all(size);
  for (int n = 0; n < size; ++n) {
    for (int k = 0; k < 4; ++k) all[n] += terms[k] * std::cos(kTurn * (k * n) / size);
  }
  return all;
}

std::vector<std::int32_t> Window::words(int size, int bits) const {
  std::vector<std::int32_t> all;
  for (const double weight : weights(size)) {
    all.push_back(static_cast<std::int32_t>(
        std::lround(std::ldexp(weight, coefficient_fraction_bits(bits)))));
  }
  return all;
}

}  // namespace fftsim
