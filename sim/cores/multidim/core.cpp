#include "sim/cores/multidim/core.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cores/fixed_point_options.h"
#include "sim/cores/multidim/models.h"
#include "sim/cores/multidim/reference.h"
#include "sim/cores/multidim/rtl.h"
#include "sim/cores/plain_design.h"
#include "sim/support/text.h"

namespace fftsim::multidim {
namespace {

const Choices<Variant> kVariants = {{"vector", Variant::kVector},
                                    {"row-column", Variant::kRowColumn}};

std::vector<OptionSpec> core_options() {
  const std::vector<OptionSpec> specs = {
      {"size", "N", "Points along each axis: a power of two from 2, up to 2^20 points in a frame",
       "16"},
      {"dims", "D", "Dimensions: 1 to 4", "2"},
      {"variant", "KIND",
       "vector: butterflies across all axes at once; or row-column: one axis after another",
       "vector"},
      {"inverse", "", "The inverse transform"},
  };
  return with_fixed_point_options(
      specs, std::to_string(Config::kDefaultGuardBits),
      "full divides by the points of a frame; none lets the word grow; or a right shift of 0 "
      "to 15 for each pass: log2 N of them, or D times as many for row-column");
}

Config read_config(const Options& options) {
  Config config;
  config.size = options.integer("size");
  config.dims = options.integer("dims");
  config.variant = options.choice("variant", kVariants);
  config.inverse = options.flag("inverse");
  config.fixed = read_fixed_point(options, Config::kDefaultGuardBits);
  return config.validated();
}

class MultidimDesign : public PlainDesign<Config> {
 public:
  explicit MultidimDesign(const Options& options) : PlainDesign(read_config(options)) {}

  std::string title() const override {
    return fmt::format("multidim: {} points, {}, {} in {} {} of radix {}\n{}",
                       fmt::join(shape(), " x "), config_.inverse ? "inverse" : "forward",
                       name_of(kVariants, config_.variant), config_.passes(),
                       config_.passes() == 1 ? "pass" : "passes", config_.radix(),
                       describe(config_.fixed));
  }

  Json config() const override {
    Json json = {{"size", config_.size},
                 {"dims", config_.dims},
                 {"variant", name_of(kVariants, config_.variant)}};
    add_to_config(config_.fixed, json);
    json["inverse"] = config_.inverse;
    return json;
  }

  StreamFormat format() const override {
    const auto samples = static_cast<std::size_t>(config_.frame_samples());
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(),
                              config_.frame_bits()};
    const std::uint64_t patience = config_.passes() * samples + 1000;
    return {ports,    samples,        samples, shape(), shape(), config_.output_scale(),
            patience, config_.inverse};
  }

 private:
  std::vector<std::size_t> shape() const {
    return std::vector<std::size_t>(config_.dims, config_.size);
  }
};

}  // namespace

Core core() {
  return {"multidim",
          "An in-place FFT in one to four dimensions, by vector radix or by rows and columns",
          core_options(),
          [](const Options& options) { return std::make_unique<MultidimDesign>(options); },
          {}};
}

}  // namespace fftsim::multidim
