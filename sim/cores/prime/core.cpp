#include "sim/cores/prime/core.h"

#include <fmt/format.h>

#include "models/golden/prime.h"
#include "sim/base/text.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::prime {
namespace {

const Choices<Variant> kVariants = {{"split", Variant::kSplit}, {"rader", Variant::kRader}};

void read_bins(const Options& options, Config& config) {
  config.bins = options.integers("bins", options.text("bins"), "a list of bins such as 1,2,9");
  std::sort(config.bins.begin(), config.bins.end());
}

std::string bin_mask(const Config& config) {
  std::string mask = std::to_string(config.size) + "'b";
  for (int bin = config.size - 1; bin >= 0; --bin) mask += config.wants(bin) ? '1' : '0';
  return mask;
}

OptionTable table_of(Config& config) {
  OptionTable table;
  table.add({"size", "N", "Points: a prime from 3 to 1201", "31"}, config.size).verilog("Size");
  table
      .add({"variant", "KIND",
            "split: two filters with real coefficients; or rader: one with complex ones", "split"},
           config.variant, kVariants)
      .verilog("Split", [&] { return config.split(); });
  table
      .add({"root", "G", "The primitive root of N that orders the samples (default: the least)"},
           config.root)
      .verilog("Root");
  table
      .add(
          {"bins", "LIST", "Compute only these bins, such as 1,2,9"},
          [&](const Options& options) { read_bins(options, config); },
          [&] { return config.bins.empty() ? Json() : Json(config.bins); })
      .verilog("Bins", [&] { return bin_mask(config); });
  table.add({"inverse", "", "The inverse transform"}, config.inverse).verilog("Inverse");
  table
      .add({"unordered", "", "No output permuter: z(0), then the bins of each step as they come"},
           config.unordered)
      .verilog("Unordered");
  table
      .add({"exact-scale", "", "Divide by the size itself, with a constant multiplier"},
           config.exact_scale)
      .verilog("ExactScale");
  add_fixed_point(
      table, config.fixed, std::to_string(Config::kDefaultGuardBits),
      "full divides by the power of two above the size; none lets the word grow; or one right "
      "shift of 0 to 15");
  table.verilog("Shift",
                [&] { return config.fixed.scaling == Scaling::kShifts ? config.shift() : 0; });
  return table;
}

Config read_config(const Options& options) {
  Config config = default_config(options.integer("size"));
  table_of(config).read(options);
  config.validate();
  return config;
}

/// Of the DFT, it keeps the bins that are wanted.
class PrimeReference : public DftReference<GoldenModel> {
 public:
  explicit PrimeReference(const Config& config)
      : DftReference(config, {config.size}, config.inverse, error_bound(config),
                     prime::coefficient_noise(config)),
        bins_(config.output_bins()),
        wanted_(bins_.size()) {
    schedule_ = {};
    for (const int bin : config.leaving_bins()) {
      schedule_.indices.push_back(bin);
      schedule_.bins.push_back(std::lower_bound(bins_.begin(), bins_.end(), bin) - bins_.begin());
    }
  }

  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    const Exact all = DftReference::exact(frame, make_dft);
    for (std::size_t i = 0; i < wanted_.size(); ++i) wanted_[i] = all.bins[bins_[i]];
    return {wanted_.data(), all.factor, all.bound};
  }

 private:
  std::vector<int> bins_;
  std::vector<std::complex<double>> wanted_;
};

class PrimeDesign : public TabledDesign<Config, table_of> {
 public:
  explicit PrimeDesign(const Options& options) : TabledDesign(read_config(options)) {}

  std::string title() const override {
    const std::string filters =
        config_.split() ? "split into 2 filters of " + counted(config_.taps(), "real tap")
                        : "rader with 1 filter of " + counted(config_.taps(), "complex tap");
    return fmt::format("prime: {} points, {}, root {}, {}{}{}{}\n{}", config_.size,
                       config_.inverse ? "inverse" : "forward", config_.root, filters,
                       config_.bins.empty() ? "" : ", " + counted(config_.bins.size(), "bin"),
                       config_.unordered ? ", unordered" : "",
                       config_.exact_scale ? ", exact scale" : "", describe(config_.fixed));
  }

  std::vector<ScaledStage> scaled_stages() const override {
    if (config_.exact_scale) return {};
    return {{config_.size, config_.shift(), {"combiner"}}};
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    FrameSettings frame = FrameSettings::of_size(size, config_.output_scale(), config_.inverse);
    frame.bins = config_.output_bins().size();
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(),
                              config_.size_bits()};
    return {ports, {frame}, {size}, {frame.bins}, 4 * size + 1000};
  }

  std::unique_ptr<Reference> reference() const override {
    return std::make_unique<PrimeReference>(config_);
  }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("prime");
    top.instances = {{"pre_adder", "split.pre_adder"},
                     {"cosine_filter", "split.cosine_filter"},
                     {"sine_filter", "split.sine_filter"},
                     {"complex_filter", "rader.complex_filter"},
                     {"output_permuter", "ordered.output_permuter"},
                     {"output_queue", "unordered.output_queue"}};
    top.variant_scope = config_.unordered ? "unordered" : "ordered";
    return top;
  }
};

}  // namespace

Core core() {
  return core_of<PrimeDesign>(
      "prime", "A DFT of prime length by circulating FIR filters, at one sample a clock");
}

}  // namespace fftsim::prime
