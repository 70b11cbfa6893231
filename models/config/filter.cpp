#include "models/config/filter.h"

#include <algorithm>
#include <string>

#include "models/config/config_error.h"
#include "models/fixed/coefficient.h"

namespace fftsim::filter {

void Config::validate_geometry() const {
  if (fft.size < parallel::Config::kMinSize || fft.size > kMaxSize || !is_power_of_two(fft.size)) {
    const int least = std::max(parallel::Config::kMinSize, 2 * std::min(fft.lanes, 16));
    throw ConfigError(
        "size", std::to_string(fft.size) + " is not a power of two from " +
                    std::to_string(parallel::Config::kMinSize) + " to " + std::to_string(kMaxSize) +
                    "; use one such as " +
                    std::to_string(1 << ceil_log2(std::clamp(fft.size, least, kMaxSize))));
  }
  fft.validate_geometry();
}

void Config::validate() const {
  validate_geometry();
  fft.validate();
  if (fft.fixed.scaling != Scaling::kFull || fft.inverse || fft.sequential_output) {
    throw ConfigError("scaling", "the filter sets its FFT's scaling, direction and output itself");
  }
  if (buffered() && fft.order != natural_order(fft.groups())) {
    throw ConfigError("order",
                      "the buffered variant takes its groups in natural order; leave "
                      "it out, or use --variant paired");
  }
  if (!buffered() && !is_paired(fft.order)) {
    throw ConfigError("order", "the filter needs each group t next to group " +
                                   std::to_string(fft.groups()) +
                                   " - t, and this order is not paired; use paired or best");
  }
  if (overlap < 0 || overlap >= fft.size || overlap % fft.lanes != 0) {
    throw ConfigError("overlap", std::to_string(overlap) +
                                     " is not whole beats within a frame; use a multiple of " +
                                     std::to_string(fft.lanes) + " from 0 to " +
                                     std::to_string(fft.size - fft.lanes));
  }
}

int Config::fraction_bits(int done_bits) const {
  return done_bits == 0 ? 0 : fft.fixed.guard_bits - done_bits / 2;
}

int Config::word_bits(int done_bits) const {
  return fft.fixed.data_bits + fft.headroom_bits() + done_bits + fraction_bits(done_bits);
}

std::vector<Stage> Config::forward_stages() const {
  std::vector<Stage> stages = fft.stages();
  for (Stage& stage : stages) {
    const int before = stage.done_bits - stage.radix_bits;
    stage.scope = "fft.";
    stage.in_width = before == 0 ? fft.fixed.data_bits : word_bits(before);
    stage.out_width = word_bits(stage.done_bits);
    stage.shift = fraction_bits(before) - fraction_bits(stage.done_bits);
  }
  return stages;
}

std::vector<Stage> Config::inverse_stages() const {
  std::vector<Stage> stages = fft.stages();
  for (Stage& stage : stages) {
    stage.scope = "ifft.";
    stage.in_width = word_bits(stage.done_bits);
    stage.out_width = word_bits(stage.done_bits - stage.radix_bits);
    stage.shift = stage.in_width - stage.out_width;
  }
  return stages;
}

parallel::Config Config::inverse_fft() const {
  parallel::Config inverse = fft;
  inverse.inverse = true;
  return inverse;
}

ProductFormat Config::coefficient_format() const {
  const int bits = fft.fixed.twiddle_bits;
  return {bits + 1, bits, coefficient_fraction_bits(bits) + 1 - kCoefficientGuardBits,
          bits + kCoefficientGuardBits};
}

ProductFormat Config::filter_format(bool conjugate) const {
  const int bits = coefficient_format().out_width;
  return {bin_bits() + (conjugate ? 1 : 0), bits, coefficient_fraction_bits(bits), bin_bits() + 1};
}

Responses Responses::identity(const Config& config) {
  const Words ones(config.fft.size, twiddle(0, 1, config.fft.fixed.twiddle_bits));
  return {ones, ones, ones};
}

std::vector<std::uint64_t> Responses::table(const Config& config) const {
  const int bits = config.fft.fixed.twiddle_bits;
  std::vector<std::uint64_t> entries;
  for (const Words* response : {&v, &w, &h}) {
    for (const auto& [re, im] : *response) {
      entries.push_back(std::uint64_t{im & low_mask(bits)} << bits | (re & low_mask(bits)));
    }
  }
  return entries;
}

Config default_config(int size, int lanes) {
  Config config;
  config.fft.size = size;
  config.fft.lanes = lanes;
  config.overlap = lanes;
  config.validate_geometry();
  if (!config.fft.has_patent_geometry()) config.fft.order = paired_order(config.fft.groups());
  return config;
}

Config default_config(int size, int lanes, Variant variant) {
  Config config = default_config(size, lanes);
  config.variant = variant;
  if (config.buffered()) config.fft.order = natural_order(config.fft.groups());
  return config;
}

}  // namespace fftsim::filter
