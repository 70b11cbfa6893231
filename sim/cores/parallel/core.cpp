#include "sim/cores/parallel/core.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "sim/cores/fixed_point_options.h"
#include "sim/cores/parallel/models.h"
#include "sim/cores/parallel/options.h"
#include "sim/cores/parallel/order_command.h"
#include "sim/cores/parallel/reference.h"
#include "sim/cores/parallel/rtl.h"

namespace fftsim::parallel {
namespace {

class ParallelDesign : public Design {
 public:
  explicit ParallelDesign(const Options& options)
      : config_(read_config(options)), changes_(read_order_changes(options, config_)) {}

  std::string title() const override {
    return fmt::format(
        "parallel: {} points, {} lanes, {}, order {} ({}){}{}\n{}", config_.size, config_.lanes,
        config_.inverse ? "inverse" : "forward", order_text(config_.order),
        is_paired(config_.order) ? "paired" : "not paired",
        config_.mirrored ? ", mirrored twiddles" : "",
        config_.sequential_output ? ", sequential output" : "", describe(config_.fixed));
  }

  Json config() const override {
    Json json = {{"size", config_.size}, {"lanes", config_.lanes}};
    add_to_config(config_.fixed, json);
    json["inverse"] = config_.inverse;
    json["order"] = config_.order;
    json["paired"] = is_paired(config_.order);
    json["twiddles"] = config_.mirrored ? "mirrored" : "plain";
    json["sequential_output"] = config_.sequential_output;
    json["reconfigure"] = Json::array();
    for (const auto& [frame, order] : changes_) {
      json["reconfigure"].push_back(
          {{"frame", frame}, {"order", order}, {"paired", is_paired(order)}});
    }
    return json;
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    const PortWidths ports = {config_.lanes,       config_.fixed.data_bits, config_.output_bits(),
                              config_.size_bits(), config_.group_bits(),    config_.group_bits()};
    return {ports,           size,           size, {size}, {size}, config_.output_scale(),
            4 * size + 1000, config_.inverse};
  }

  std::vector<Reconfiguration> reconfigurations() const override {
    std::vector<Reconfiguration> tables;
    for (const auto& [frame, order] : changes_)
      tables.push_back({frame, {order.begin(), order.end()}});
    return tables;
  }

  std::unique_ptr<Reference> reference() const override {
    return make_reference(config_, changes_);
  }
  std::unique_ptr<SteppedModel> fast_model() const override { return make_fast_model(config_); }
  std::unique_ptr<SystemcModel> systemc_model() const override {
    return make_systemc_model(config_);
  }
  RtlTop rtl() const override { return rtl_top(config_); }

 private:
  Config config_;
  OrderChanges changes_;
};

}  // namespace

Core core() {
  return {"parallel",
          "A streaming FFT with several samples a clock and a power-optimised output order",
          core_options(),
          [](const Options& options) { return std::make_unique<ParallelDesign>(options); },
          {order_command()}};
}

}  // namespace fftsim::parallel
