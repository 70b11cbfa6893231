#include "sim/cores/parallel/core.h"

#include <fmt/format.h>

#include "models/config/config_error.h"
#include "models/golden/parallel.h"
#include "sim/base/text.h"
#include "sim/cores/parallel/order_search.h"
#include "sim/cores/tabled_design.h"

namespace fftsim::parallel {
namespace {

struct Setup : Config {
  std::map<std::uint64_t, OutputOrder> changes;  ///< the order from each of some frames on
};

Json changes_json(const Setup& setup) {
  Json json = Json::array();
  for (const auto& [frame, order] : setup.changes)
    json.push_back({{"frame", frame}, {"order", order}, {"paired", is_paired(order)}});
  return json;
}

OptionTable table_of(Setup& setup) {
  OptionTable table;
  add_twiddle_options(table, setup);
  add_order(
      table, setup,
      "The order of the N/L output groups: patent, natural, paired, best or best-open (up to 1024 "
      "groups) or a list (default: patent at 64 x 8, else natural)");
  table
      .add({"sequential-output", "", "Add a last reorder, so that the bins leave in order"},
           setup.sequential_output)
      .verilog("SequentialOutput");
  table.add({"reconfigure", "FRAME:ORDER",
             "Write a new order through cfg_*, from that frame on; may be repeated", "",
             OptionSpec::kRepeated},
            nullptr, [&] { return changes_json(setup); });
  add_fixed_point(
      table, setup.fixed, "2, or 3 below 8 lanes",
      "full divides by the size; none lets the word grow; or a right shift of 0 to 15 for each "
      "stage, such as 2,3");
  table.verilog("Shifts", [&] { return packed(setup.fixed.shifts, 4, 64); });
  table.verilog("HeadroomBits", [&] { return setup.headroom_bits(); });
  return table;
}

Setup read_setup(const Options& options) {
  Setup setup = {default_config(options.integer("size"), options.integer("lanes")), {}};
  table_of(setup).read(options);
  setup.validate();
  if (options.given("order"))
    setup.order = read_order(options, "order", options.text("order"), setup);
  for (const auto& [when, text] : read_changes(options, "ORDER", "natural", "orders"))
    setup.changes[when.first] = read_order(options, "reconfigure", text, setup);
  return setup;
}

class ParallelReference : public DftReference<GoldenModel> {
 public:
  explicit ParallelReference(const Setup& setup)
      : DftReference(setup, {setup.size}, setup.inverse, error_bound(setup), twiddle_noise(setup)),
        setup_(setup) {}

  bool golden_at_once(const Batch& batch, std::vector<Bin>& bins) override {
    bins.resize(batch.frames.size() * setup_.size);
    golden_.transform(batch.samples.data(), bins.data(), batch.frames.size());
    return true;
  }

  const Schedule& schedule(const FrameInput& frame) override {
    const auto later = setup_.changes.upper_bound(frame.number);
    const OutputOrder& order =
        later == setup_.changes.begin() ? setup_.order : std::prev(later)->second;
    if (&order != order_) follow(order);
    return schedule_;
  }

 private:
  void follow(const OutputOrder& order) {
    order_ = &order;
    schedule_ = {};
    for (int step = 0; step < setup_.groups(); ++step) {
      const int first = setup_.sequential_output ? step * setup_.lanes : order[step];
      const int stride = setup_.sequential_output ? 1 : setup_.groups();
      schedule_.indices.push_back(first);
      for (int lane = 0; lane < setup_.lanes; ++lane)
        schedule_.bins.push_back(first + stride * lane);
    }
  }

  Setup setup_;
  const OutputOrder* order_ = nullptr;  // that the schedule has
};

class ParallelDesign : public TabledDesign<Setup, table_of, Config> {
 public:
  explicit ParallelDesign(const Options& options) : TabledDesign(read_setup(options)) {}

  std::string title() const override {
    return fmt::format(
        "parallel: {} points, {} lanes, {}, order {} ({}){}{}\n{}", config_.size, config_.lanes,
        config_.inverse ? "inverse" : "forward", order_text(config_.order),
        is_paired(config_.order) ? "paired" : "not paired",
        config_.mirrored ? ", mirrored twiddles" : "",
        config_.sequential_output ? ", sequential output" : "", describe(config_.fixed));
  }

  std::vector<ScaledStage> scaled_stages() const override {
    const int guard_bits = config_.fixed.guard_bits;
    std::vector<ScaledStage> all;
    for (const Stage& stage : config_.stages()) {
      // The first butterfly adds the guard bits, and the last drops them.
      const int guarding = all.empty() ? -guard_bits : stage.last ? guard_bits : 0;
      if (!all.empty()) all.back().words.push_back(stage.twiddle_name("twiddle_multiplier"));
      all.push_back({stage.radix(), stage.shift - guarding, {stage.name("butterfly")}});
    }
    return all;
  }

  StreamFormat format() const override {
    const auto size = static_cast<std::size_t>(config_.size);
    const PortWidths ports = {config_.lanes,       config_.fixed.data_bits, config_.output_bits(),
                              config_.size_bits(), config_.group_bits(),    config_.group_bits()};
    return {ports,
            {FrameSettings::of_size(size, config_.output_scale(), config_.inverse)},
            {size},
            {size},
            4 * size + 1000};
  }

  std::vector<Reconfiguration> reconfigurations() const override {
    std::vector<Reconfiguration> tables;
    for (const auto& [frame, order] : config_.changes)
      tables.push_back({frame, {order.begin(), order.end()}});
    return tables;
  }

  std::string table_contents() const override {
    return fmt::format(
        "The table holds the output order: {0} words of {1}. The word at address s is the group t "
        "that the\nlast stage gives in step s, with the bins t + {0} i in its lanes i. Each group "
        "must occur once.\nThe built-in order is {2}.{3}",
        config_.groups(), counted(config_.group_bits(), "bit"), order_text(config_.order),
        config_.sequential_output ? " A last reorder sorts the bins, so it changes only toggles."
                                  : "");
  }

  std::string notice() const override { return kPatentNotice; }

  std::unique_ptr<Reference> reference() const override {
    return std::make_unique<ParallelReference>(config_);
  }

  RtlTop rtl() const override {
    RtlTop top = table_.rtl("parallel");
    top.instances["sequencer"] = "sequential.sequencer";
    name_instances(config_.stages(), top);
    return top;
  }
};

}  // namespace

Core core() {
  return core_of<ParallelDesign>(
      "parallel", "A streaming FFT with several samples a clock and a power-optimised output order",
      {order_command()});
}

void add_lane_options(OptionTable& table, Config& config) {
  table.add({"lanes", "L", "Samples a clock: 2, 4, 8 or 16", "8"}, config.lanes).verilog("Lanes");
  table
      .add<bool>(
          {"twiddles", "KIND",
           "plain, or mirrored: half the ROM, in sign and magnitude, with fewer toggles", "plain"},
          config.mirrored, {{"plain", false}, {"mirrored", true}})
      .verilog("Mirrored");
}

void add_twiddle_options(OptionTable& table, Config& config) {
  table
      .add({"size", "N", "Points: a power of two from 16 to 65536, and at least twice the lanes",
            "64"},
           config.size)
      .verilog("Size");
  add_lane_options(table, config);
  table.add({"inverse", "", "The inverse transform"}, config.inverse).verilog("Inverse");
}

void add_order(OptionTable& table, const Config& config, const std::string& help) {
  table.add({"order", "ORDER", help}, nullptr, [&] { return config.order; })
      .json("paired", [&] { return is_paired(config.order); })
      .verilog("Order", [&] {
        const int bits = config.group_bits();
        return config.order == natural_order(config.groups())
                   ? "0"
                   : packed(config.order, bits, config.order.size() * bits);
      });
}

OutputOrder read_order(const Options& options, const std::string& option, const std::string& text,
                       const Config& config) {
  try {
    if (text == "natural") return natural_order(config.groups());
    if (text == "paired") return paired_order(config.groups());
    if (text == "best") return search_orders(config, Measure::kClosed, false).best.order;
    if (text == "best-open") return search_orders(config, Measure::kOpen, false).best.order;
    if (text == "patent") {
      if (config.has_patent_geometry()) return patent_order();
      options.fail(option, "the patent's order is for 64 points on 8 lanes; use paired or best");
    }
    OutputOrder order = options.integers(
        option, text, "patent, natural, paired, best, best-open or a list of groups");
    validate_order(order, config.groups());
    return order;
  } catch (const ConfigError& error) {
    options.fail(option, error.what());
  }
}

std::map<ChangeOf, std::string> read_changes(const Options& options, const char* value,
                                             const char* example, const char* plural,
                                             const std::vector<std::string>& parts) {
  std::map<ChangeOf, std::string> changes;
  for (const std::string& change : options.all("reconfigure")) {
    const std::size_t colon = change.find(':');
    const std::int64_t frame = parse_integer(change.substr(0, colon)).value_or(-1);
    if (colon == std::string::npos || frame < 0) {
      options.fail("reconfigure", fmt::format("{} is not FRAME:{}, such as 10:{}",
                                              in_quotes(change), value, example));
    }
    const std::string rest = change.substr(colon + 1);
    const auto part = std::find_if(parts.begin(), parts.end(), [&](const std::string& name) {
      return !name.empty() && starts_with(rest, name + ":");
    });
    const bool named = part != parts.end();
    if (!changes
             .try_emplace({frame, named ? *part : parts.back()},
                          rest.substr(named ? part->size() + 1 : 0))
             .second)
      options.fail("reconfigure", fmt::format("frame {} has two {}", frame, plural));
  }
  return changes;
}

std::string order_text(const OutputOrder& order) {
  constexpr std::size_t kMost = 16;
  if (order.size() <= kMost) return fmt::format("{}", fmt::join(order, ","));
  return fmt::format("{},...", fmt::join(order.begin(), order.begin() + kMost / 2, ","));
}

void name_instances(const std::vector<Stage>& stages, RtlTop& top) {
  for (const Stage& stage : stages) {
    const std::string scope = fmt::format("{}stage[{}].{}.blocks.", stage.scope, stage.number,
                                          stage.last ? "last" : "inner");
    for (const char* block : {"reorder", "butterfly"})
      top.instances[stage.name(block)] = scope + block;
    for (const char* block : {"twiddle_rom", "twiddle_multiplier"}) {
      top.instances[stage.twiddle_name(block)] = scope + (stage.last ? "" : "twiddled.") + block;
    }
    if (!stage.last) continue;
    for (const char* block : {"address_generator", "group_delay"})
      top.instances[stage.scope + block] = scope + block;
  }
}

}  // namespace fftsim::parallel
