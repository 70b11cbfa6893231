#include "models/config/prime.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "models/config/config_error.h"
#include "models/config/prime_numbers.h"

namespace fftsim::prime {
namespace {

using std::to_string;

/// Precondition: `size` is not one that works.
std::string nearest_sizes(int size) {
  if (size < Config::kMinSize) return "the nearest is " + to_string(Config::kMinSize);
  if (size > Config::kMaxSize) return "the nearest is " + to_string(Config::kMaxSize);
  int below = size;
  int above = size;
  while (!is_odd_prime(below)) --below;
  while (!is_odd_prime(above)) ++above;
  return "the nearest are " + to_string(below) + " and " + to_string(above);
}

}  // namespace

void Config::validate_size() const {
  if (size <= kMaxSize && is_odd_prime(size)) return;
  throw ConfigError("size", to_string(size) + " is not a prime from " + to_string(kMinSize) +
                                " to " + to_string(kMaxSize) + "; " + nearest_sizes(size));
}

void Config::validate() const {
  validate_size();
  if (!is_primitive_root(root, size)) {
    const std::string cause = root < size ? " is not a primitive root of " : " is not below ";
    const std::string least = root < size ? "; the least is " : "; the least primitive root is ";
    throw ConfigError("root", to_string(root) + cause + to_string(size) + least +
                                  to_string(least_primitive_root(size)));
  }
  if (fixed.scaling == Scaling::kShifts && fixed.shifts.size() != 1) {
    throw ConfigError("scaling", "this core scales once, so give one shift, not " +
                                     to_string(fixed.shifts.size()));
  }
  fixed.validate(1);
  if (exact_scale && fixed.scaling != Scaling::kFull) {
    throw ConfigError("exact-scale", "it makes the division by the size exact; use --scaling full");
  }
  int previous = -1;
  for (const int bin : bins) {
    if (bin < 0 || bin >= size) {
      throw ConfigError("bins",
                        "there is no bin " + to_string(bin) + "; use 0 to " + to_string(size - 1));
    }
    if (bin <= previous) {
      throw ConfigError("bins", "bin " + to_string(bin) +
                                    (bin == previous ? " comes twice; give each bin once"
                                                     : " is out of place; give rising bins"));
    }
    previous = bin;
  }
}

bool Config::wants(int bin) const {
  return bins.empty() || std::binary_search(bins.begin(), bins.end(), bin);
}

std::vector<int> Config::output_bins() const {
  std::vector<int> wanted;
  for (int bin = 0; bin < size; ++bin) {
    if (wants(bin)) wanted.push_back(bin);
  }
  return wanted;
}

std::vector<int> Config::leaving_bins() const {
  if (!unordered) return output_bins();
  std::vector<int> order = {0};
  const std::vector<int> powers = powers_of(root, size);
  for (int step = 0; step < taps(); ++step) {
    order.push_back(powers[step]);
    if (split()) order.push_back(size - powers[step]);
  }
  order.erase(std::remove_if(order.begin(), order.end(), [this](int bin) { return !wants(bin); }),
              order.end());
  return order;
}

std::int64_t Config::scale_word() const {
  return (power_of_two(shift() + scale_fraction_bits()) + size / 2) / size;
}

int Config::shift() const {
  if (fixed.scaling == Scaling::kShifts) return fixed.shifts.front();
  return fixed.scaling == Scaling::kFull ? size_bits() : 0;
}

int Config::kept_bits() const { return std::min(fixed.guard_bits, fraction_bits() + shift()); }

int Config::term_bits() const {
  return std::max(fixed.data_bits + size_bits() + 1 - shift(), 2) + kept_bits();
}

int Config::output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? size_bits() + 1 : 0);
}

double Config::output_scale() const {
  return (exact_scale ? size : std::ldexp(1.0, shift())) / (inverse ? size : 1);
}

Config default_config(int size) {
  Config config;
  config.size = size;
  config.validate_size();
  config.root = least_primitive_root(size);
  return config;
}

}  // namespace fftsim::prime
