#include "sim/cores/filter/core.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <set>
#include "sim/cores/filter/models.h"
#include "sim/cores/filter/options.h"
#include "sim/cores/filter/reference.h"
#include "sim/cores/filter/rtl.h"
#include "sim/cores/fixed_point_options.h"
#include "sim/cores/parallel/options.h"
#include "sim/support/text.h"

namespace fftsim::filter {
namespace {

class FilterDesign : public Design {
 public:
  explicit FilterDesign(const Options& options)
      : setup_(read_setup(options)), loads_(prepare_loads(setup_.config, setup_.schedule)) {}

  std::string title() const override {
    const Config& config = setup_.config;
    const parallel::Config& fft = config.fft;
    const TapSet& taps = setup_.taps;
    return fmt::format("filter: {} points, {} lanes, overlap {} ({} a frame), order {}{}\n{}\n{}",
                       fft.size, fft.lanes, config.overlap, counted(config.hop(), "new sample"),
                       parallel::order_text(fft.order), fft.mirrored ? ", mirrored twiddles" : "",
                       describe(fft.fixed, false),
                       setup_.is_example ? "taps: the built-in example"
                                         : fmt::format("taps: v {}, w {}, h {}", text_of(taps.v),
                                                       text_of(taps.w), text_of(taps.h)));
  }

  Json config() const override {
    const parallel::Config& fft = setup_.config.fft;
    Json json = {{"size", fft.size}, {"lanes", fft.lanes}};
    add_to_config(fft.fixed, json);
    json.erase("scaling");
    json["order"] = fft.order;
    json["paired"] = is_paired(fft.order);
    json["twiddles"] = fft.mirrored ? "mirrored" : "plain";
    json["overlap"] = setup_.config.overlap;
    json["taps_i"] = path_of(setup_.taps.v);
    json["taps_q"] = path_of(setup_.taps.w);
    json["taps"] = path_of(setup_.taps.h);
    json["taps_domain"] = name_of(kDomains, setup_.domain);
    json["reconfigure"] = Json::array();
    for (const auto& [frame, taps] : setup_.schedule) {
      if (frame == 0 && taps.h.path == setup_.taps.h.path) continue;
      json["reconfigure"].push_back({{"frame", frame}, {"taps", taps.h.path}});
    }
    return json;
  }

  std::vector<std::string> input_paths() const override {
    std::vector<std::string> paths = {setup_.taps.v.path, setup_.taps.w.path, setup_.taps.h.path};
    for (const auto& [frame, taps] : setup_.schedule) paths.push_back(taps.h.path);
    return paths;
  }

  std::vector<std::string> warnings() const override {
    std::set<std::string> all;
    for (const auto& [frame, taps] : setup_.schedule) {
      if (!taps.h.doubt.empty()) all.insert(taps.h.doubt);
      if (!passes_nothing(setup_.config, loads_.by_frame.at(frame).words)) continue;
      all.insert(fmt::format(
          "the taps{} round to an all-zero filter in {} bits; scale them so that 1 is unit gain, "
          "or raise --twiddle-bits",
          frame > 0 ? fmt::format(" from frame {} on", frame) : "",
          setup_.config.fft.fixed.twiddle_bits));
    }
    return {all.begin(), all.end()};
  }

  StreamFormat format() const override {
    const parallel::Config& fft = setup_.config.fft;
    StreamFormat format;
    format.ports = {fft.lanes,       fft.fixed.data_bits, fft.fixed.data_bits,
                    fft.size_bits(), fft.size_bits() + 2, 2 * fft.fixed.twiddle_bits};
    format.ports.is_stream = true;
    format.frame_samples = format.frame_bins = setup_.config.hop();
    format.overlap = setup_.config.overlap;
    format.output_scale = loads_.output_scale;
    format.patience = 8 * fft.size + 1000;
    return format;
  }

  std::vector<Reconfiguration> reconfigurations() const override {
    std::vector<Reconfiguration> tables;
    for (const auto& [frame, load] : loads_.by_frame) {
      tables.push_back({frame, load.words.table(setup_.config)});
    }
    return tables;
  }

  std::unique_ptr<Reference> reference() const override {
    return make_reference(setup_.config, loads_);
  }
  std::unique_ptr<SteppedModel> fast_model() const override {
    return make_fast_model(setup_.config);
  }
  std::unique_ptr<SystemcModel> systemc_model() const override {
    return make_systemc_model(setup_.config);
  }
  RtlTop rtl() const override { return rtl_top(setup_.config); }

 private:
  static Json path_of(const Taps& taps) { return taps.path.empty() ? Json() : Json(taps.path); }

  static std::string text_of(const Taps& taps) {
    if (taps.path.empty()) return "identity";
    return fmt::format("{} ({})", taps.path,
                       counted(taps.values.size(), taps.domain == Domain::kTime ? "tap" : "bin"));
  }

  Setup setup_;
  Loads loads_;
};

}  // namespace

Core core() {
  return {"filter",
          "A streaming convolver that filters I and Q apart, with one FFT and one inverse",
          core_options(),
          [](const Options& options) { return std::make_unique<FilterDesign>(options); },
          {}};
}

}  // namespace fftsim::filter
