#include "sim/cores/sdf/core.h"

#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/cores/sdf/reference.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::sdf {
namespace {

const Choices<Order> kOrders = {{"natural", Order::kNatural}, {"reversed", Order::kReversed}};

std::string weights_literal(const Setup& setup) {
  if (setup.window.kind != Window::Kind::kTable) return "0";
  const int bits = setup.fixed.twiddle_bits;
  return packed(setup.window.words(setup.size, bits), bits, std::size_t{1} * setup.size * bits);
}

OptionTable table_of(Setup& setup) {
  OptionTable table;
  table
      .add({"size", "N",
            "Points: a power of two from 8 to 65536, and at least twice the lanes. With --runtime, "
            "the largest; a plan's largest replaces the default",
            "1024"},
           setup.size)
      .verilog("Size");
  table.add({"lanes", "L", "Samples a clock: 1, 2, 4, 8 or 16", "1"}, setup.lanes).verilog("Lanes");
  table
      .add({"order", "ORDER", "natural; or reversed, which needs no output buffer", "natural"},
           setup.order, kOrders)
      .verilog("Reversed");
  table.add({"inverse", "", "The inverse transform"}, setup.inverse).verilog("Inverse");
  table
      .add({"prefix", "P",
            "Send the last P outputs of a frame ahead of it: a multiple of the lanes", "0"},
           setup.prefix)
      .verilog("Prefix");
  table
      .add({"strip", "P", "Drop P samples ahead of each frame: a multiple of the lanes", "0"},
           setup.strip)
      .verilog("Strip");
  OptionSpec window = {"window", "NAME",
                       "none, hann, hamming, blackman-harris, or a file of N weights from -1 to 1",
                       "none", OptionSpec::kPath};
  for (const auto& [name, kind] : kWindows) window.keywords.push_back(name);
  table
      .add(
          window, [&](const Options& options) { setup.window_name = options.text("window"); },
          [&] { return setup.window_name; })
      .verilog("Window", [&] { return setup.window.kind; })
      .verilog("Weights", [&] { return weights_literal(setup); });
  table
      .add({"runtime", "",
            "Take each frame's size, direction, shifts, prefix and strip from s_axis_tuser"},
           setup.runtime)
      .verilog("Runtime");
  table.add(
      {"plan", "FILE.csv",
       "A row for each frame, with any of size, inverse, scaling, prefix and strip. The rows "
       "repeat. It implies --runtime",
       "", OptionSpec::kPath},
      [&](const Options& options) { setup.plan_path = options.text("plan"); },
      [&] { return or_null(setup.plan_path); });
  table.add({"multipliers", "M", "In a rotation: 4, or 3 with pre-adders", "4"}, setup.multipliers)
      .verilog("Multipliers");
  table
      .add({"output-bits", "O",
            "Bits of each component of a result: 4 to 32. Those beyond the default are fraction "
            "bits (default: the data's, or as many as the word grows to)"},
           setup.output_bits)
      .verilog("OutputBits");
  add_fixed_point(table, setup.fixed, "3 below the output's last",
                  "full divides by the size; none lets the word grow; block is floating point with "
                  "an exponent for each frame; or a right shift of 0 to 3 for each pair of stages "
                  "and, with lanes, one for the DFT across them",
                  Config::kLimits);
  table.verilog("Shifts", [&] { return packed(setup.fixed.shifts, 4, 36); });
  table.verilog("HeadroomBits", [&] { return setup.headroom_bits(); });
  return table;
}

Setup read_setup(const Options& options) {
  Setup setup;
  table_of(setup).read(options);
  const std::vector<PlanRow> rows =
      options.given("plan") ? read_plan(setup.plan_path) : std::vector<PlanRow>();
  setup.runtime = setup.runtime || !rows.empty();
  if (!rows.empty() && !options.given("size")) {
    // A size that is out of range is left for its row to be refused.
    int largest = 0;
    for (const PlanRow& row : rows) {
      const int size = row.size.value_or(setup.size);
      const bool is_valid = is_power_of_two(size) && size >= 2 * setup.lanes &&
                            size >= Config::kMinSize && size <= Config::kMaxSize;
      largest = std::max(largest, is_valid ? size : Config::kMaxSize);
    }
    setup.size = largest;
  }
  const auto if_given = [&](const char* name, int value) {
    return options.given(name) ? std::optional(value) : std::nullopt;
  };
  const std::optional<int> output = if_given("output-bits", setup.output_bits);
  const std::optional<int> guard = if_given("guard-bits", setup.fixed.guard_bits);
  setup.validate_shape();
  setup.window = read_window(setup.window_name, setup.size);
  setup.choose_words(output, guard);
  setup.validated();
  setup.frames = rows.empty() ? std::vector{setup.settings()} : planned_frames(rows, setup);
  return setup;
}

class SdfDesign : public TabledDesign<Setup, table_of, Config> {
 public:
  explicit SdfDesign(const Options& options) : TabledDesign(read_setup(options)) {}
  using TabledDesign::TabledDesign;

  std::string title() const override {
    std::vector<std::string> parts = {
        fmt::format("{}{} points", config_.runtime ? "up to " : "", config_.size),
        counted(config_.lanes, "lane"),
        is_planned()      ? "planned by " + config_.plan_path
        : config_.inverse ? "inverse"
                          : "forward",
        name_of(kOrders, config_.order) + " order"};
    if (config_.prefix > 0) parts.push_back(fmt::format("a prefix of {}", config_.prefix));
    if (config_.strip > 0) parts.push_back(fmt::format("{} stripped", config_.strip));
    if (config_.window.exists()) parts.push_back("window " + config_.window_name);
    if (config_.multipliers == 3) parts.emplace_back("3 multipliers");
    return fmt::format("sdf: {}\n{}", fmt::join(parts, ", "), describe(config_.fixed));
  }

  std::vector<std::string> input_paths() const override {
    return {config_.plan_path,
            config_.window.kind == Window::Kind::kTable ? config_.window_name : ""};
  }

  std::string overflow_advice() const override {
    return "lower the input, shift further, or use --scaling none";
  }

  std::vector<ScaledStage> scaled_stages() const override {
    if (is_planned()) return {};
    const Schedule shifts = config_.shifts_of(config_.settings());
    std::vector<ScaledStage> all;
    for (const Pair& pair : config_.pairs()) {
      const std::string word = pair.rotates ? pair.name("rotator") : "output_rounder";
      all.push_back({1 << pair.stages, shifts[all.size()], {word}, Config::kMaxPairShift});
    }
    if (config_.lanes > 1)
      all.push_back({config_.lanes, shifts.back(), {"output_rounder"}, config_.most_lane_shift()});
    return all;
  }

  StreamFormat format() const override {
    StreamFormat format;
    format.ports = {config_.lanes, config_.fixed.data_bits, config_.output_bits,
                    config_.size_bits()};
    format.ports.settings_bits = config_.runtime ? SettingsWord::kBits : 0;
    format.ports.exponent_bits = config_.floats() ? kExponentBits : 0;
    for (const Settings& settings : config_.frames) {
      FrameSettings frame =
          FrameSettings::of_size(settings.size, config_.output_scale(settings), settings.inverse);
      frame.samples += frame.strip = settings.strip;
      frame.bins += frame.prefix = settings.prefix;
      frame.word = config_.settings_word(settings);
      format.plan.push_back(frame);
    }
    if (!is_planned()) {
      format.input_shape = {format.first_frame().samples};
      format.output_shape = {format.first_frame().bins};
    }
    format.patience = 4 * config_.groups() + 1000;
    return format;
  }

  bool is_plain_dft() const override {
    return !config_.runtime && !config_.floats() && !config_.window.exists() &&
           config_.prefix == 0 && config_.strip == 0;
  }

  std::string settings_layout() const override {
    return "`s_axis_tuser` has the prefix in bits 15:0, the samples to strip in 31:16, log2 of\n"
           "the size in 36:32, the direction in 37, the shift across the lanes in 42:40, and two\n"
           "bits of shift for each pair from 48 up, the last pair lowest.";
  }

  std::unique_ptr<Design> with_plan(const std::vector<PlanRow>& rows) const override {
    if (!config_.runtime) return Design::with_plan(rows);
    Setup setup = config_;
    setup.frames = planned_frames(rows, setup);
    return std::make_unique<SdfDesign>(setup);
  }

  std::unique_ptr<Reference> reference() const override { return make_reference(config_); }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("sdf");
    if (!config_.runtime) top.idle_ports = {".s_axis_tuser(64'd0)", ".settings_error()"};
    const std::string tail = config_.floats() ? "tail.floating." : "tail.fixed.";
    top.instances = {
        {"window", "pair[0].weighted.window"},
        {"lane_dft", "lanes.lane_dft"},
        {"output_rounder", tail + "output_rounder"},
        {"output_buffer", tail + (config_.floats() ? "" : "natural_order.") + "output_buffer"},
        {"labeler", tail + "reversed_order.labeler"},
        {"output_port", "tail.output_port"}};
    for (const Pair& pair : config_.pairs()) {
      const std::string scope = fmt::format("pair[{}].built.blocks.", pair.number);
      top.instances[pair.name("first")] = scope + "whole.first";
      top.instances[pair.name("second")] = scope + "second";
      for (const char* block : {"twiddle_rom", "rotator", "skid"})
        top.instances[pair.name(block)] = scope + "turned." + block;
    }
    return top;
  }

 private:
  bool is_planned() const { return !config_.plan_path.empty(); }
};

}  // namespace

Core core() {
  return core_of<SdfDesign>(
      "sdf", "The radix-2^2 delay-feedback FFT, with size, direction and scaling set at run time");
}

}  // namespace fftsim::sdf
