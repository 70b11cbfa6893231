#include "models/config/real_factor.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "models/config/config_error.h"

namespace fftsim::real_factor {

void Config::validate_size() const {
  if (size >= kMinSize && size <= kMaxSize && is_power_of_two(size)) return;
  throw ConfigError("size", std::to_string(size) + " is not a power of two from " +
                                std::to_string(kMinSize) + " to " + std::to_string(kMaxSize));
}

void Config::validate() const {
  validate_size();
  fixed.validate(stages());
  if (unshift && (shifted || inverse)) {
    throw ConfigError("unshift",
                      std::string("it is the inverse of --shifted by itself; leave out ") +
                          (shifted ? "--shifted" : "--inverse"));
  }
  if (unshift && first()) {
    throw ConfigError("unshift",
                      "it runs the second algorithm backwards, which undoes either; use "
                      "--variant second");
  }
}

// The recurrences of the first algorithm amplify rounding noise by 0.8 bits for each stage.
// `unshift` needs little headroom, and spends those bits here.
int Config::default_guard_bits() const { return first() || unshift ? std::max(3, stages()) : 3; }

int Config::shift(int stage) const {
  if (fixed.scaling == Scaling::kShifts) return fixed.shifts[stage];
  return fixed.scaling == Scaling::kFull ? 1 : 0;
}

int Config::largest_shift() const {
  int largest = 0;
  for (int stage = 0; stage < stages(); ++stage) largest = std::max(largest, shift(stage));
  return largest;
}

// Peaks are in sixteenths of full scale, rounded up, for stages that halve. Each stage that does
// not adds a bit. docs/words.md derives them.
int Config::word_bits() const {
  const int n = stages();
  const int input_bits = fixed.data_bits + fixed.guard_bits;
  if (unshift) {
    int bits = input_bits + 2;
    for (int stage = 0; stage < n; ++stage) bits += shift(stage) == 0 ? 1 : 0;
    return bits;
  }
  const std::int64_t amplified = 16 * half();
  const std::int64_t error = (amplified * (n + 2) >> (input_bits - 1)) + 1 +
                             (amplified * (n - 1) >> (fixed.twiddle_bits - 1)) + 1;
  const auto bits_for = [&](std::int64_t peak, int stages_passed) {
    int bits = input_bits + ceil_log2(peak + error) - 4;
    for (int stage = 0; stage < stages_passed; ++stage) bits += shift(stage) == 0 ? 1 : 0;
    return bits;
  };
  const int result_bits = bits_for(23, n);
  if (first() || n == 2) return result_bits;
  return std::max(result_bits, bits_for(n == 3 ? 32 : 14 << (n - 2), n - 1));
}

int Config::output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? stages() + 1 : 0);
}

double Config::output_scale() const {
  int total = 0;
  for (int stage = 0; stage < stages(); ++stage) total += shift(stage);
  return std::ldexp(1.0, total) / (inverse || unshift ? size : 1);
}

Config default_config(int size, Variant variant) {
  Config config;
  config.size = size;
  config.variant = variant;
  config.validate_size();
  config.fixed.guard_bits = config.default_guard_bits();
  return config;
}

Config unshift_config(int size) {
  Config config = default_config(size, Variant::kSecond);
  config.unshift = true;
  config.fixed.guard_bits = config.default_guard_bits();
  return config;
}

}  // namespace fftsim::real_factor
