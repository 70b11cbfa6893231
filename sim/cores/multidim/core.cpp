#include "sim/cores/multidim/core.h"

#include <fmt/format.h>

#include "models/golden/multidim.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::multidim {
namespace {

const Choices<Variant> kVariants = {{"vector", Variant::kVector},
                                    {"row-column", Variant::kRowColumn}};

OptionTable table_of(Config& config) {
  OptionTable table;
  table
      .add({"size", "N",
            "Points along each axis: a power of two from 2, up to 2^20 points in a frame", "16"},
           config.size)
      .verilog("Size");
  table.add({"dims", "D", "Dimensions: 1 to 4", "2"}, config.dims).verilog("Dims");
  table
      .add({"variant", "KIND",
            "vector: butterflies across all axes at once; or row-column: one axis after another",
            "vector"},
           config.variant, kVariants)
      .verilog("RowColumn", [&] { return config.variant == Variant::kRowColumn; });
  table.add({"inverse", "", "The inverse transform"}, config.inverse).verilog("Inverse");
  add_fixed_point(
      table, config.fixed, std::to_string(Config::kDefaultGuardBits),
      "full divides by the points of a frame; none lets the word grow; or a right shift of 0 "
      "to 15 for each pass: log2 N of them, or D times as many for row-column");
  table.verilog("Shifts",
                [&] { return packed(config.fixed.shifts, 4, 4 * Config::kMaxFrameBits); });
  table.verilog("HeadroomBits", [&] { return config.headroom_bits(); });
  return table;
}

Config read_config(const Options& options) {
  Config config;
  config.fixed.guard_bits = Config::kDefaultGuardBits;
  table_of(config).read(options);
  return config.validated();
}

class MultidimDesign : public TabledDesign<Config, table_of> {
 public:
  explicit MultidimDesign(const Options& options) : TabledDesign(read_config(options)) {}

  std::string title() const override {
    return fmt::format("multidim: {} points, {}, {} in {} {} of radix {}\n{}",
                       fmt::join(shape(), " x "), config_.inverse ? "inverse" : "forward",
                       name_of(kVariants, config_.variant), config_.passes(),
                       config_.passes() == 1 ? "pass" : "passes", config_.radix(),
                       describe(config_.fixed));
  }

  std::vector<ScaledStage> scaled_stages() const override {
    std::vector<ScaledStage> all(config_.passes());
    for (int pass = 0; pass < config_.passes(); ++pass)
      all[pass] = {config_.radix(), config_.shift(pass), {"twiddle_multiplier", "butterfly"}};
    all.back().words.emplace_back("output_rounder");
    return all;
  }

  StreamFormat format() const override {
    const auto samples = static_cast<std::size_t>(config_.frame_samples());
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(),
                              config_.frame_bits()};
    const std::uint64_t patience = config_.passes() * samples + 1000;
    return {ports,
            {FrameSettings::of_size(samples, config_.output_scale(), config_.inverse)},
            shape(),
            shape(),
            patience};
  }

  std::unique_ptr<Reference> reference() const override {
    return std::make_unique<DftReference<GoldenModel>>(
        config_, std::vector<int>(config_.dims, config_.size), config_.inverse,
        error_bound(config_), twiddle_noise(config_));
  }

  RtlTop rtl() const override { return table_.rtl("multidim"); }

 private:
  std::vector<std::size_t> shape() const {
    return std::vector<std::size_t>(config_.dims, config_.size);
  }
};

}  // namespace

Core core() {
  return core_of<MultidimDesign>(
      "multidim",
      "An in-place FFT in one to four dimensions, by vector radix or by rows and columns");
}

}  // namespace fftsim::multidim
