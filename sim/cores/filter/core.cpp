#include "sim/cores/filter/core.h"

#include <fmt/format.h>

#include <set>

#include "sim/base/text.h"
#include "sim/cores/filter/convolution.h"
#include "sim/cores/filter/tap_setup.h"
#include "sim/cores/parallel/core.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::filter {
namespace {

const Choices<Variant> kVariants = {{"paired", Variant::kPaired}, {"buffered", Variant::kBuffered}};

Json changes_json(const Setup& setup) {
  Json json = Json::array();
  for (const auto& [frame, taps] : setup.schedule) {
    if (setup.changes.count(frame) == 0) continue;
    json.push_back({{"frame", frame},
                    {"taps", or_null(taps.h.path)},
                    {"taps_i", or_null(taps.v.path)},
                    {"taps_q", or_null(taps.w.path)}});
  }
  return json;
}

OptionTable table_of(Setup& setup) {
  OptionTable table;
  const auto add_file = [&](const char* name, const char* help, const Taps& taps) {
    table.add({name, "FILE", help, "", OptionSpec::kPath}, nullptr,
              [&taps] { return or_null(taps.path); });
  };
  table
      .add({"size", "N", "Points: a power of two from 16 to 4096, and at least twice the lanes",
            "64"},
           setup.fft.size)
      .verilog("Size");
  parallel::add_lane_options(table, setup.fft);
  table
      .add({"variant", "KIND",
            "paired: X(k) and X(N-k) leave the FFT together; or buffered: the prior art, with "
            "the natural order and a frame buffer",
            "paired"},
           setup.variant, kVariants)
      .verilog("Buffered");
  add_file("taps-i", "The real taps v, which filter I; 1 is unit gain", setup.taps.v);
  add_file("taps-q", "The real taps w, which filter Q", setup.taps.w);
  add_file(
      "taps",
      "The complex taps h, which filter the result. A file left out is the identity; with none, "
      "an example corrects an I/Q imbalance and low-pass filters",
      setup.taps.h);
  table.add({"taps-domain", "DOMAIN",
             "time, or frequency: the files hold V, W and H, N values each", "time"},
            setup.domain, {{"time", Domain::kTime}, {"frequency", Domain::kFrequency}});
  table
      .add({"overlap", "K",
            "Samples that each frame repeats: a multiple of the lanes, or 0 for circular "
            "convolution (default: the least that the taps need)"},
           setup.overlap)
      .verilog("Overlap");
  parallel::add_order(table, setup.fft,
                      "The order of the FFT's N/L groups, which must be paired: patent, paired, "
                      "best or best-open (up to 1024 groups) or a list (default: patent at 64 x 8, "
                      "else paired)");
  table.add({"reconfigure",
             "FRAME:FILE",
             "Write new taps h through cfg_*, from that frame on; FRAME:v:FILE and FRAME:w:FILE "
             "change v and w. May be repeated",
             "",
             OptionSpec::kTaggedPaths,
             false,
             {},
             "vwh"},
            nullptr, [&] { return changes_json(setup); });
  add_fixed_point(table, setup.fft.fixed, std::to_string(kDefaultGuardBits), /*scaling=*/"");
  table.verilog("HeadroomBits", [&] { return setup.fft.headroom_bits(); });
  return table;
}

Setup read_setup(const Options& options) {
  Setup setup = {default_config(options.integer("size"), options.integer("lanes"),
                                options.choice("variant", kVariants))};
  setup.overlap = 0;
  table_of(setup).read(options);
  setup.fft.validate();
  if (options.given("order"))
    setup.fft.order = parallel::read_order(options, "order", options.text("order"), setup.fft);
  setup.validate();
  fit_taps(options, setup);
  return setup;
}

class FilterDesign : public TabledDesign<Setup, table_of, Config> {
 public:
  explicit FilterDesign(const Options& options)
      : TabledDesign(read_setup(options)), loads_(prepare_loads(config_, config_.schedule)) {}

  std::string title() const override {
    const parallel::Config& fft = config_.fft;
    const TapSet& taps = config_.taps;
    return fmt::format("filter: {} points, {} lanes, overlap {} ({} a frame), {}{}\n{}\n{}",
                       fft.size, fft.lanes, config_.overlap, counted(config_.hop(), "new sample"),
                       config_.buffered() ? "buffered" : "order " + parallel::order_text(fft.order),
                       fft.mirrored ? ", mirrored twiddles" : "", describe(fft.fixed, false),
                       config_.is_example ? "taps: the built-in example"
                                          : fmt::format("taps: v {}, w {}, h {}", text_of(taps.v),
                                                        text_of(taps.w), text_of(taps.h)));
  }

  std::vector<std::string> input_paths() const override {
    std::vector<std::string> paths = {config_.taps.v.path, config_.taps.w.path,
                                      config_.taps.h.path};
    for (const auto& [frame, taps] : config_.schedule)
      paths.insert(paths.end(), {taps.v.path, taps.w.path, taps.h.path});
    return paths;
  }

  std::vector<std::string> warnings() const override {
    std::set<std::string> all;
    for (const auto& [frame, taps] : config_.schedule) {
      for (const Taps* each : {&taps.v, &taps.w, &taps.h}) {
        if (!each->doubt.empty()) all.insert(each->doubt);
      }
      if (!passes_nothing(config_, loads_.by_frame.at(frame).words)) continue;
      all.insert(fmt::format(
          "the taps{} round to an all-zero filter in {} bits; scale them so that 1 is unit gain, "
          "or raise --twiddle-bits",
          frame > 0 ? fmt::format(" from frame {} on", frame) : "",
          config_.fft.fixed.twiddle_bits));
    }
    return {all.begin(), all.end()};
  }

  std::string overflow_advice() const override { return "lower the input or the gain of the taps"; }

  StreamFormat format() const override {
    const parallel::Config& fft = config_.fft;
    StreamFormat format;
    format.ports = {fft.lanes,       fft.fixed.data_bits, fft.fixed.data_bits,
                    fft.size_bits(), fft.size_bits() + 2, 2 * fft.fixed.twiddle_bits};
    format.ports.has_keep = format.gives_signal = true;
    format.plan = {FrameSettings::of_size(config_.hop(), loads_.output_scale)};
    format.plan[0].size = fft.size;
    format.patience = 8 * fft.size + 1000;
    return format;
  }

  std::vector<Reconfiguration> reconfigurations() const override {
    std::vector<Reconfiguration> tables;
    for (const auto& [frame, load] : loads_.by_frame)
      tables.push_back({frame, load.words.table(config_)});
    return tables;
  }

  std::string table_contents() const override {
    const int bits = config_.fft.fixed.twiddle_bits;
    return fmt::format(
        "The table holds three frequency responses of {0} bins each.\n"
        "Bin k of V, which filters I, is at address k; of W, which filters Q, at {0} + k;\n"
        "and of H, which filters the result, at {1} + k. A word has re below im, each in\n"
        "{2} bits of two's complement, in which 1.0 is {3}. The built-in responses are 1.0 in\n"
        "every bin, so the filter passes its input until taps are loaded.",
        config_.fft.size, 2 * config_.fft.size, bits, 1 << (bits - 2));
  }

  std::string notice() const override { return parallel::kPatentNotice; }

  std::unique_ptr<Reference> reference() const override { return make_reference(config_, loads_); }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("filter");
    top.instances["coefficient_generator"] = "coefficient_generator.tables";
    top.instances["conjugate_generator"] = "paired.conjugate_generator";
    top.instances["conjugate_buffer"] = "buffered.conjugate_buffer";
    top.variant_scope = name_of(kVariants, config_.variant);
    parallel::name_instances(config_.forward_stages(), top);
    for (const Stage& stage : config_.inverse_stages()) {
      const std::string scope = fmt::format("ifft.stage[{}].blocks.", stage.number);
      top.instances[stage.name("butterfly")] = scope + "butterfly";
      top.instances[stage.name("twiddle_counter")] = scope + "twiddled.by_step.twiddle_counter";
      top.instances[stage.twiddle_name("twiddle_rom")] = scope + "twiddled.twiddle_rom";
      top.instances[stage.twiddle_name("twiddle_multiplier")] =
          scope + "twiddled.twiddle_multiplier";
      top.instances[stage.name("reorder")] =
          scope + (stage.last ? "permuting" : "fixed") + ".reorder";
    }
    return top;
  }

 private:
  static std::string text_of(const Taps& taps) {
    if (taps.path.empty()) return "identity";
    return fmt::format("{} ({})", taps.path,
                       counted(taps.values.size(), taps.domain == Domain::kTime ? "tap" : "bin"));
  }

  Loads loads_;
};

}  // namespace

Core core() {
  return core_of<FilterDesign>(
      "filter", "A streaming convolver that filters I and Q apart, with one FFT and one inverse");
}

}  // namespace fftsim::filter
