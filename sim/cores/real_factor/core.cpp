#include "sim/cores/real_factor/core.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cores/fixed_point_options.h"
#include "sim/cores/plain_design.h"
#include "sim/cores/real_factor/models.h"
#include "sim/cores/real_factor/reference.h"
#include "sim/cores/real_factor/rtl.h"

namespace fftsim::real_factor {
namespace {

const Choices<Variant> kVariants = {{"second", Variant::kSecond}, {"first", Variant::kFirst}};

std::vector<OptionSpec> core_options() {
  const std::vector<OptionSpec> specs = {
      {"size", "N", "Points: a power of two from 4 to 4096", "64"},
      {"variant", "KIND", "Which of the two algorithms: second, or first", "second"},
      {"shifted", "",
       "Leave out the output rotation: bin r is the sum of x(k) exp(+2 pi j r (k + 1/2) / N)"},
      {"inverse", "",
       "The inverse transform. With --shifted it undoes nothing: it gives the shifted sum, divided "
       "by N"},
  };
  return with_fixed_point_options(
      specs, "3; for first, log2 N if that is more",
      "full divides by the size; none lets the word grow; or a right shift of 0 to 15 for each "
      "of the first log2 N passes, such as 1,0,1");
}

Config read_config(const Options& options) {
  Config config = default_config(options.integer("size"), options.choice("variant", kVariants));
  config.shifted = options.flag("shifted");
  config.inverse = options.flag("inverse");
  config.fixed = read_fixed_point(options, config.fixed.guard_bits);
  return config.validated();
}

class RealFactorDesign : public PlainDesign<Config> {
 public:
  explicit RealFactorDesign(const Options& options) : PlainDesign(read_config(options)) {}

  std::string title() const override {
    return fmt::format(
        "real-factor: {} points, {}{}, the {} algorithm, {}-bit words in the RAM\n{}", config_.size,
        config_.inverse ? "inverse" : "forward", config_.shifted ? ", shifted" : "",
        name_of(kVariants, config_.variant), config_.word_bits(), describe(config_.fixed));
  }

  Json config() const override {
    Json json = {{"size", config_.size},
                 {"variant", name_of(kVariants, config_.variant)},
                 {"shifted", config_.shifted}};
    add_to_config(config_.fixed, json);
    json["inverse"] = config_.inverse;
    return json;
  }

  std::vector<std::string> warnings() const override {
    if (!config_.shifted || !config_.inverse) return {};
    return {
        "--shifted with --inverse does not undo --shifted: it gives the same sum, divided by N"};
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(), config_.stages()};
    // The ports are silent through all the passes, of which there are fewer than two a stage.
    const std::uint64_t patience = 2 * config_.stages() * size + 1000;
    return {ports, size, size, {size}, {size}, config_.output_scale(), patience, config_.inverse};
  }
};

}  // namespace

Core core() {
  return {"real-factor",
          "An in-place FFT whose passes multiply only by real cosines",
          core_options(),
          [](const Options& options) { return std::make_unique<RealFactorDesign>(options); },
          {}};
}

}  // namespace fftsim::real_factor
