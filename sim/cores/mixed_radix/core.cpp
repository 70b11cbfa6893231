#include "sim/cores/mixed_radix/core.h"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "models/golden/mixed_radix.h"
#include "sim/base/text.h"
#include "sim/cores/mixed_radix/setup.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::mixed_radix {
namespace {

OptionTable table_of(Setup& setup) {
  OptionTable table;
  table
      .add({"size", "N",
            "Points: any 2^a 3^b 5^c from 6 to 8192. With --sizes, those of a frame that no plan "
            "sets; the largest replaces a default that is not among them",
            "1200"},
           setup.size)
      .verilog("Size", [&] { return setup.largest(); });
  table
      .add(
          {"sizes", "LIST",
           "One core for all these sizes, which takes each frame's size and direction from "
           "s_axis_tuser: nr (the 53 of 5G), lte (its 34) or a list such as 12,24,1536"},
          [&](const Options& options) { setup.sizes = read_sizes(options); },
          [&] { return or_null(name_of_sizes(setup.sizes)); })
      .verilog("Sizes", [&] {
        return setup.sizes.empty() ? "0" : packed(setup.sizes, 16, 16 * setup.sizes.size());
      });
  table.add({"inverse", "", "The inverse transform"}, setup.inverse).verilog("Inverse", [&] {
    return setup.inverse && !setup.takes_settings();
  });
  table.add(
      {"plan", "FILE.csv",
       "A row for each frame, with its size and inverse. The rows repeat. Without --sizes, the "
       "core is built for those of the plan",
       "", OptionSpec::kPath},
      [&](const Options& options) { setup.plan_path = options.text("plan"); },
      [&] { return or_null(setup.plan_path); });
  add_fixed_point(table, setup.fixed, "4",
                  "full divides by the next power of two from the size; none lets the word grow; "
                  "block is floating point with an exponent for each frame",
                  Config::kLimits);
  table.verilog("HeadroomBits", [&] { return setup.headroom_bits(); });
  return table;
}

Setup read_setup(const Options& options) {
  Setup setup;
  table_of(setup).read(options);
  choose_frames(setup, options);
  return setup;
}

/// The golden model and the exact transform of each frame of a plan.
class SizedReference : public Reference {
 public:
  explicit SizedReference(const Setup& setup) : setup_(setup), golden_(setup) {}

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    const GoldenModel::Outcome outcome = golden_.transform(frame.samples, bins, settings_of(frame));
    exponent_ = outcome.exponent;
    return {outcome.overflowed, outcome.exponent};
  }

  bool golden_at_once(const Batch& batch, std::vector<Bin>& bins) override {
    if (setup_.floats() || setup_.frames.size() > 1) return false;
    bins.resize(batch.frames.size() * setup_.frames.front().size);
    golden_.transform(batch.samples.data(), bins.data(), setup_.frames.front(),
                      batch.frames.size());
    return true;
  }

  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    const auto [size, inverse] = settings_of(frame);
    LazyDft& dft = dfts_.try_emplace({size, inverse}, std::vector{size}, inverse).first->second;
    return {dft.by(make_dft).transform(frame.samples), inverse ? 1.0 / size : 1.0,
            golden_.error_bound(settings_of(frame), exponent_)};
  }

  const Schedule& schedule(const FrameInput& frame) override {
    if (schedule_.bins.size() != frame.settings.size) {
      schedule_.bins.resize(frame.settings.size);
      std::iota(schedule_.bins.begin(), schedule_.bins.end(), 0);
      schedule_.indices = schedule_.bins;
    }
    return schedule_;
  }

  const Tally& tally() const override { return golden_.tally(); }
  double coefficient_noise() const override {
    return twiddle_noise(setup_, setup_.frames.front().size);
  }

 private:
  static Settings settings_of(const FrameInput& frame) {
    return {static_cast<int>(frame.settings.size), frame.settings.inverse};
  }

  Setup setup_;
  GoldenModel golden_;
  int exponent_ = 0;                              // of the latest frame
  std::map<std::pair<int, bool>, LazyDft> dfts_;  // by size and direction
  Schedule schedule_;
};

class MixedRadixDesign : public TabledDesign<Setup, table_of, Config> {
 public:
  explicit MixedRadixDesign(const Options& options) : TabledDesign(read_setup(options)) {}
  using TabledDesign::TabledDesign;

  std::string title() const override {
    std::vector<std::string> parts;
    if (config_.sizes.size() > 1) {
      parts.push_back(fmt::format("{} sizes from {} to {} points", config_.sizes.size(),
                                  config_.sizes.front(), config_.largest()));
    }
    if (is_planned()) {
      parts.push_back("planned by " + config_.plan_path);
    } else {
      std::vector<int> factors;
      for (const int prime : kPrimes) {
        if (config_.size % prime == 0) factors.push_back(points_in(config_.size, prime));
      }
      parts.push_back(fmt::format("{} points", config_.size));
      if (factors.size() > 1) parts.back() += fmt::format(" as {}", fmt::join(factors, " x "));
      parts.emplace_back(config_.inverse ? "inverse" : "forward");
    }
    return fmt::format("mixed-radix: {}\n{}", fmt::join(parts, ", "), describe(config_.fixed));
  }

  std::vector<std::string> input_paths() const override { return {config_.plan_path}; }

  std::string overflow_advice() const override {
    return "lower the input, or use --scaling block or none";
  }

  StreamFormat format() const override {
    StreamFormat format;
    format.ports = {1, config_.fixed.data_bits, config_.output_bits(), config_.size_bits()};
    format.ports.settings_bits = config_.takes_settings() ? SettingsWord::kBits : 0;
    format.ports.exponent_bits = config_.floats() ? kExponentBits : 0;
    for (const Settings& frame : config_.frames) {
      format.plan.push_back(
          FrameSettings::of_size(frame.size, config_.output_scale(frame), frame.inverse));
      format.plan.back().word = SettingsWord::of(frame);
    }
    if (!is_planned()) format.input_shape = format.output_shape = {format.first_frame().size};
    format.patience = 4 * config_.largest() + 1000;
    return format;
  }

  bool is_plain_dft() const override { return !config_.takes_settings() && !config_.floats(); }

  std::string settings_layout() const override {
    return fmt::format(
        "`s_axis_tuser` comes with a frame's first beat. It has the points in bits 15:0, and\n"
        "bit 16 is set for the inverse. A size that is not built pulses `settings_error`, and\n"
        "is taken as the largest. Built are:\n{}.",
        fmt::join(config_.sizes, ", "));
  }

  std::unique_ptr<Design> with_plan(const std::vector<PlanRow>& rows) const override {
    if (!config_.takes_settings())
      throw InputError(rows.front().place + ": a frame's settings need a core with --sizes");
    Setup setup = config_;
    setup.frames = planned_frames(rows, setup);
    return std::make_unique<MixedRadixDesign>(setup);
  }

  std::unique_ptr<Reference> reference() const override {
    return std::make_unique<SizedReference>(config_);
  }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("mixed_radix");
    if (!config_.takes_settings()) top.idle_ports = {".s_axis_tuser(64'd0)", ".settings_error()"};
    const std::string tail = config_.floats() ? "floating." : "fixed.";
    top.instances = {{"output_rounder", tail + "output_rounder"},
                     {"output_buffer", tail + "output_buffer"}};
    int place = 0;
    for (const Stage& stage : config_.stages()) {
      const std::string scope = fmt::format("stage[{}].built.blocks.", ++place);
      top.instances[stage.name("butterfly")] =
          scope + (stage.prime() == 2 ? "even" : "odd") + ".butterfly";
      top.instances[stage.name("twiddle_rom")] = scope + "turned.twiddle_rom";
      top.instances[stage.name("rotator")] = scope + "turned.rotator";
      top.instances[stage.name("rounder")] = scope + "bare.rounder";
    }
    return top;
  }

 private:
  bool is_planned() const { return !config_.plan_path.empty(); }
};

}  // namespace

Core core() {
  return core_of<MixedRadixDesign>(
      "mixed-radix", "The DFT of LTE and 5G: any 2^a 3^b 5^c points, set for each frame");
}

}  // namespace fftsim::mixed_radix
