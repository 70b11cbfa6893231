#include "models/config/mixed_radix.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "models/config/config_error.h"
#include "models/config/prime.h"
#include "models/config/prime_numbers.h"
#include "models/fixed/coefficient.h"

namespace fftsim::mixed_radix {
namespace {

std::vector<int> precoder_sizes(int most) {
  std::vector<int> sizes;
  for (int size = 12; size <= most; size += 12) {
    if (is_size(size)) sizes.push_back(size);
  }
  return sizes;
}

/// "the nearest are 1200 and 1215", of `sizes`, which rise and do not include `size`.
std::string nearest_among(const std::vector<int>& sizes, int size) {
  const auto above = std::upper_bound(sizes.begin(), sizes.end(), size);
  if (above == sizes.begin() || above == sizes.end())
    return "the nearest is " + std::to_string(above == sizes.end() ? sizes.back() : *above);
  return "the nearest are " + std::to_string(above[-1]) + " and " + std::to_string(*above);
}

/// The stages that the sizes need, with their duties but for the shifts.
std::vector<Stage> bare_stages(const std::vector<int>& sizes) {
  std::vector<Stage> stages;
  for (const int prime : kPrimes) {
    int most = 1;
    for (const int size : sizes) most = std::max(most, points_in(size, prime));
    for (int done = 1; done < most; done *= stages.back().radix) {
      Stage stage;
      stage.turn = most / done;
      stage.radix = prime == 2 ? std::min(4, stage.turn) : prime;
      const bool follows_alike = !stages.empty() && stages.back().radix == stage.radix;
      stage.number = follows_alike ? stages.back().number + 1 : 1;
      for (const int size : sizes) {
        Duty duty;
        duty.points = std::max(1, points_in(size, prime) / done);
        duty.radix = std::min(stage.radix, duty.points);
        for (const int later : kPrimes) duty.inner *= later > prime ? points_in(size, later) : 1;
        stage.duties.push_back(duty);
      }
      stages.push_back(stage);
    }
  }
  return stages;
}

}  // namespace

int points_in(int size, int prime) {
  int points = 1;
  while (size % (points * prime) == 0) points *= prime;
  return points;
}

bool is_size(int size) {
  return size >= Config::kMinSize && size <= Config::kMaxSize &&
         points_in(size, 2) * points_in(size, 3) * points_in(size, 5) == size;
}

void require_size(const char* parameter, int size) {
  if (is_size(size)) return;
  std::vector<int> all;
  for (int each = Config::kMinSize; each <= Config::kMaxSize; ++each) {
    if (is_size(each)) all.push_back(each);
  }
  std::string cause = std::to_string(size) + " is not a size of 2^a 3^b 5^c from " +
                      std::to_string(Config::kMinSize) + " to " + std::to_string(Config::kMaxSize) +
                      "; " + nearest_among(all, size);
  if (size <= Config::kMaxSize && prime::is_odd_prime(size)) {
    cause += size <= prime::Config::kMaxSize ? ". It is a prime, which the core prime takes"
                                             : ". It is a prime, but the core prime ends at " +
                                                   std::to_string(prime::Config::kMaxSize);
  }
  throw ConfigError(parameter, cause);
}

std::vector<int> nr_sizes() { return precoder_sizes(3240); }
std::vector<int> lte_sizes() { return precoder_sizes(1200); }

std::string Stage::name(const char* block) const {
  return "radix" + std::to_string(radix) + "_" + std::to_string(number) + "." + block;
}

const Config& Config::validated() const {
  for (const int each : sizes) require_size("sizes", each);
  if (std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal<>()) != sizes.end())
    throw ConfigError("sizes", "give each size once, in rising order");
  if (fixed.scaling == Scaling::kShifts)
    throw ConfigError("scaling", "this core takes no list of shifts; use full, none or block");
  fixed.validate(0, kLimits);
  validate(settings());
  return *this;
}

void Config::validate(const Settings& frame) const {
  require_size("size", frame.size);
  const std::vector<int> built = built_sizes();
  if (built[index_of(frame.size)] == frame.size) return;
  throw ConfigError("size", "the core is not built for " + std::to_string(frame.size) +
                                " points; add them to --sizes, of which " +
                                nearest_among(built, frame.size));
}

int Config::index_of(int points) const {
  if (sizes.empty()) return 0;
  return static_cast<int>(std::find(sizes.begin(), sizes.end() - 1, points) - sizes.begin());
}

double Config::output_scale(const Settings& frame) const {
  return std::ldexp(frame.inverse ? 1.0 / frame.size : 1.0, grows() ? 0 : ceil_log2(frame.size));
}

// The largest magnitude, in units of full scale: a corner of the input, grown by the error of each
// coefficient and each rounding. What a rounding adds can double later, as the shifts run ahead.
int Config::headroom_bits() const {
  const double lsb = std::ldexp(1.0, 1 - fixed.data_bits - fixed.guard_bits);
  const double gain = 1 + twiddle_error_bound(fixed.twiddle_bits);
  const std::vector<Stage> all = bare_stages(built_sizes());
  double most = 0;
  for (std::size_t index = 0; index < all.front().duties.size(); ++index) {
    double peak = std::sqrt(2.0);
    for (const Stage& stage : all) {
      const Duty& duty = stage.duties[index];
      if (duty.radix == 1) continue;
      if (duty.radix % 2 == 1) peak = peak * gain + lsb;
      if (duty.points > duty.radix) peak *= gain;
      peak += 2 * fixed.rounding_error_bound() * lsb;
    }
    most = std::max(most, peak);
  }
  int bits = 1;
  while (most + std::ldexp(lsb, fixed.guard_bits) > std::ldexp(1.0, bits)) ++bits;
  return bits;
}

int Config::output_bits() const {
  return fixed.data_bits + (fixed.scaling == Scaling::kNone ? size_bits() + headroom_bits() : 0);
}

std::vector<Stage> Config::stages() const {
  std::vector<Stage> all = bare_stages(built_sizes());
  std::vector<int> products(all.front().duties.size(), 1);  // of the radices so far
  const int inner_bits = fixed.data_bits + headroom_bits() + fixed.guard_bits;
  int width = fixed.data_bits;
  for (Stage& stage : all) {
    int grown_bits = 0;
    int most_shift = 0;
    stage.least_shift = ceil_log2(stage.radix);
    for (std::size_t i = 0; i < products.size(); ++i) {
      const int bits_before = ceil_log2(products[i]);
      const int bits = ceil_log2(products[i] *= stage.duties[i].radix);
      const int shift = stage.duties[i].shift = grows() ? 0 : bits - bits_before;
      grown_bits = std::max(grown_bits, grows() ? bits : 0);
      stage.least_shift = std::min(stage.least_shift, shift);
      most_shift = std::max(most_shift, shift);
    }

    // The samples have no guard bits. They gain them where they are first rounded.
    const int missing_bits = &stage == &all.front() ? fixed.guard_bits : 0;
    const int product_bits = stage.rotates() ? coefficient_fraction_bits(fixed.twiddle_bits) : 0;
    stage.in_width = width;
    stage.fraction_bits = stage.prime() == 2 ? 0 : kButterflyBits + missing_bits;
    width = inner_bits + grown_bits;

    Scale& scale = stage.scale;
    scale.in_width = stage.width() + (stage.rotates() ? product_bits + 1 : 0);
    scale.out_width = width;
    scale.shift = product_bits + stage.fraction_bits - missing_bits + stage.least_shift;
    scale.shift_bits = ceil_log2(most_shift - stage.least_shift + 1);
    scale.most_shift = static_cast<int>(low_mask(scale.shift_bits));
    scale.tag_bits = tag_bits();
  }
  return all;
}

Scale Config::output_rounding() const {
  Scale scale = {stages().back().scale.out_width, output_bits(), fixed.guard_bits};
  scale.shift_bits = floats() ? kExponentBits : 0;
  scale.most_shift = floats() ? size_bits() + headroom_bits() + 1 : 0;
  scale.tag_bits = floats() ? label_bits() : tag_bits();
  scale.can_overflow = !floats();
  return scale;
}

int Config::widest_bits() const {
  // The golden model gives the samples their guard bits at once.
  int bits = 0;
  for (const Stage& stage : stages())
    bits = std::max(bits, stage.scale.out_width + ceil_log2(stage.radix) + kButterflyBits);
  return bits;
}

}  // namespace fftsim::mixed_radix
