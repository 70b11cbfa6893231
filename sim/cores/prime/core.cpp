#include "sim/cores/prime/core.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "models/config/prime_numbers.h"
#include "sim/cores/fixed_point_options.h"
#include "sim/cores/plain_design.h"
#include "sim/cores/prime/models.h"
#include "sim/cores/prime/reference.h"
#include "sim/cores/prime/rtl.h"
#include "sim/support/text.h"

namespace fftsim::prime {
namespace {

const Choices<Variant> kVariants = {{"split", Variant::kSplit}, {"rader", Variant::kRader}};

std::vector<OptionSpec> core_options() {
  const std::vector<OptionSpec> specs = {
      {"size", "N", "Points: a prime from 3 to 1201", "31"},
      {"variant", "KIND",
       "split: two filters with real coefficients; or rader: one with complex ones", "split"},
      {"root", "G", "The primitive root of N that orders the samples (default: the least)"},
      {"bins", "LIST", "Compute only these bins, such as 1,2,9; they leave in rising order"},
      {"inverse", "", "The inverse transform"},
  };
  return with_fixed_point_options(
      specs, std::to_string(Config::kDefaultGuardBits),
      "full divides by the power of two above the size; none lets the word grow; or one right "
      "shift of 0 to 15");
}

Config read_config(const Options& options) {
  Config config = default_config(options.integer("size"));
  if (options.given("root")) config.root = options.integer("root");
  config.variant = options.choice("variant", kVariants);
  config.inverse = options.flag("inverse");
  config.fixed = read_fixed_point(options, Config::kDefaultGuardBits);
  if (options.given("bins")) {
    config.bins = options.integers("bins", options.text("bins"), "a list of bins such as 1,2,9");
    std::sort(config.bins.begin(), config.bins.end());
  }
  config.validate();
  return config;
}

class PrimeDesign : public PlainDesign<Config> {
 public:
  explicit PrimeDesign(const Options& options) : PlainDesign(read_config(options)) {}

  std::string title() const override {
    const std::string filters =
        config_.split() ? "split into 2 filters of " + counted(config_.taps(), "real tap")
                        : "rader with 1 filter of " + counted(config_.taps(), "complex tap");
    return fmt::format("prime: {} points, {}, root {}, {}{}\n{}", config_.size,
                       config_.inverse ? "inverse" : "forward", config_.root, filters,
                       config_.bins.empty() ? "" : ", " + counted(config_.bins.size(), "bin"),
                       describe(config_.fixed));
  }

  Json config() const override {
    Json json = {{"size", config_.size},
                 {"variant", name_of(kVariants, config_.variant)},
                 {"root", config_.root},
                 {"bins", config_.bins.empty() ? Json() : Json(config_.bins)}};
    add_to_config(config_.fixed, json);
    json["inverse"] = config_.inverse;
    return json;
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    const std::size_t bins = config_.output_bins().size();
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(),
                              config_.size_bits()};
    return {ports,           size,           bins, {size}, {bins}, config_.output_scale(),
            4 * size + 1000, config_.inverse};
  }
};

}  // namespace

Core core() {
  return {"prime",
          "A DFT of prime length by circulating FIR filters, at one sample a clock",
          core_options(),
          [](const Options& options) { return std::make_unique<PrimeDesign>(options); },
          {}};
}

}  // namespace fftsim::prime
