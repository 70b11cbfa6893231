#include "sim/cores/real_factor/core.h"

#include <fmt/format.h>

#include "models/golden/real_factor.h"
#include "models/golden/real_factor_error.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::real_factor {
namespace {

const Choices<Variant> kVariants = {{"second", Variant::kSecond}, {"first", Variant::kFirst}};

OptionTable table_of(Config& config) {
  OptionTable table;
  table.add({"size", "N", "Points: a power of two from 4 to 4096", "64"}, config.size)
      .verilog("Size");
  table
      .add({"variant", "KIND", "Which of the two algorithms: second, or first", "second"},
           config.variant, kVariants)
      .verilog("Algorithm", [&] { return config.first() ? 1 : 2; });
  table
      .add({"shifted", "",
            "Leave out the output rotation: bin r is the sum of x(k) exp(+2 pi j r (k + 1/2) / N)"},
           config.shifted)
      .verilog("Shifted");
  table
      .add({"inverse", "",
            "The inverse transform. With --shifted it undoes nothing: it gives the shifted sum, "
            "divided by N; see --unshift"},
           config.inverse)
      .verilog("Inverse");
  table.add({"unshift", "", "The inverse of --shifted, by the transposed passes"}, config.unshift)
      .verilog("Unshift");
  add_fixed_point(
      table, config.fixed, "3; for first and --unshift, log2 N if that is more",
      "full divides by the size; none lets the word grow; or a right shift of 0 to 15 for each "
      "of the first log2 N passes, such as 1,0,1");
  table.verilog("Shifts", [&] { return packed(config.fixed.shifts, 4, 48); });
  return table;
}

Config read_config(const Options& options) {
  const int size = options.integer("size");
  Config config = options.flag("unshift")
                      ? unshift_config(size)
                      : default_config(size, options.choice("variant", kVariants));
  table_of(config).read(options);
  return config.validated();
}

/// The shifted transform is the one with the plus sign, of samples that lie half a step later.
class RealFactorReference : public DftReference<GoldenModel> {
 public:
  RealFactorReference(const Config& config, const ErrorModel& errors)
      : DftReference(config, {config.size}, config.inverse || config.shifted, errors.bound,
                     errors.coefficient_noise) {
    for (int r = 0; config.shifted && r < config.size; ++r)
      half_sample_.push_back(std::polar(1.0, kTurn * r / (2 * config.size)));
    shifted_.resize(half_sample_.size());
  }

  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    const Exact plain = DftReference::exact(frame, make_dft);
    for (std::size_t r = 0; r < shifted_.size(); ++r) shifted_[r] = plain.bins[r] * half_sample_[r];
    return {shifted_.empty() ? plain.bins : shifted_.data(), plain.factor, plain.bound};
  }

 private:
  // Both are empty unless the transform is the shifted one.
  std::vector<std::complex<double>> half_sample_;
  std::vector<std::complex<double>> shifted_;
};

/// Its inverse turns each input back by half a sample, and has the minus sign.
class UnshiftReference : public DftReference<GoldenModel> {
 public:
  UnshiftReference(const Config& config, const ErrorModel& errors)
      : DftReference(config, {config.size}, false, errors.bound, errors.coefficient_noise) {
    for (int r = 0; r < config.size; ++r)
      half_sample_.push_back(std::polar(1.0, -kTurn * r / (2 * config.size)));
  }

  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    Dft& dft = dft_.by(make_dft);
    std::complex<double>* const input = dft.input();
    for (std::size_t r = 0; r < half_sample_.size(); ++r)
      input[r] = std::complex<double>(frame.samples[r].re, frame.samples[r].im) * half_sample_[r];
    return {dft.transform(), 1.0 / frame.settings.size, bound_};
  }

 private:
  std::vector<std::complex<double>> half_sample_;
};

class RealFactorDesign : public TabledDesign<Config, table_of> {
 public:
  explicit RealFactorDesign(const Options& options) : TabledDesign(read_config(options)) {}

  std::string title() const override {
    return fmt::format(
        "real-factor: {} points, {}{}, the {} algorithm, {}-bit words in the RAM\n{}", config_.size,
        config_.inverse || config_.unshift ? "inverse" : "forward",
        config_.rotates() ? "" : ", shifted", name_of(kVariants, config_.variant),
        config_.word_bits(), describe(config_.fixed));
  }

  std::vector<std::string> warnings() const override {
    if (!config_.shifted || !config_.inverse) return {};
    return {
        "--shifted with --inverse does not undo --shifted: it gives the same sum, divided by N. "
        "Use --unshift in place of both"};
  }

  bool mirrors_frequencies() const override { return config_.shifted; }

  std::vector<ScaledStage> scaled_stages() const override {
    std::vector<ScaledStage> all(config_.stages());
    for (int stage = 0; stage < config_.stages(); ++stage)
      all[stage] = {2, config_.shift(stage), {"butterfly"}};
    all.back().words.emplace_back("rotator");
    return all;
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    const PortWidths ports = {1, config_.fixed.data_bits, config_.output_bits(), config_.stages()};
    // The ports are silent through all the passes, of which there are fewer than two a stage.
    const std::uint64_t patience = 2 * config_.stages() * size + 1000;
    return {
        ports,
        {FrameSettings::of_size(size, config_.output_scale(), config_.inverse || config_.unshift)},
        {size},
        {size},
        patience};
  }

  std::unique_ptr<Reference> reference() const override {
    if (config_.unshift) return std::make_unique<UnshiftReference>(config_, error_model(config_));
    return std::make_unique<RealFactorReference>(config_, error_model(config_));
  }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("real_factor");
    top.variant_scope = config_.unshift ? "transposed" : "direct";
    for (const char* block : {"address_generator", "butterfly"})
      top.instances[block] = top.variant_scope + "." + block;
    return top;
  }
};

}  // namespace

Core core() {
  return core_of<RealFactorDesign>("real-factor",
                                   "An in-place FFT whose passes multiply only by real cosines");
}

}  // namespace fftsim::real_factor
