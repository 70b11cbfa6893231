#include "sim/cores/parallel/options.h"

#include <fmt/format.h>

#include "models/config/config_error.h"
#include "sim/cores/fixed_point_options.h"
#include "sim/cores/parallel/order_search.h"
#include "sim/support/text.h"

namespace fftsim::parallel {

OutputOrder read_order(const Options& options, const std::string& option, const std::string& text,
                       const Config& config) {
  try {
    if (text == "natural") return natural_order(config.groups());
    if (text == "paired") return paired_order(config.groups());
    if (text == "best") return search_orders(config, false).best.order;
    if (text == "patent") {
      if (config.has_patent_geometry()) return patent_order();
      options.fail(option, "the patent's order is for 64 points on 8 lanes; use paired or best");
    }
    OutputOrder order =
        options.integers(option, text, "patent, natural, paired, best or a list of groups");
    validate_order(order, config.groups());
    return order;
  } catch (const ConfigError& error) {
    options.fail(option, error.what());
  }
}

bool read_mirrored(const Options& options) {
  return options.choice<bool>("twiddles", {{"plain", false}, {"mirrored", true}});
}

std::vector<OptionSpec> twiddle_options() {
  return {
      {"size", "N", "Points: a power of two from 16 to 65536, and at least twice the lanes", "64"},
      {"lanes", "L", "Samples a clock: 2, 4, 8 or 16", "8"},
      {"twiddles", "KIND",
       "plain, or mirrored: half the ROM, in sign and magnitude, with fewer toggles", "plain"},
      {"inverse", "", "The inverse transform"},
  };
}

std::vector<OptionSpec> core_options() {
  std::vector<OptionSpec> specs = twiddle_options();
  specs.insert(specs.end(),
               {
                   {"order", "ORDER",
                    "The order of the N/L output groups: patent, natural, paired, best (up to 1024 "
                    "groups) or a list (default: patent at 64 x 8, else natural)"},
                   {"sequential-output", "", "Add a last reorder, so that the bins leave in order"},
                   {"reconfigure", "FRAME:ORDER",
                    "Write a new order through cfg_*, from that frame on; may be repeated", "",
                    OptionSpec::kRepeated},
               });
  return with_fixed_point_options(
      specs, "2, or 3 below 8 lanes",
      "full divides by the size; none lets the word grow; or a right shift of 0 to 15 for each "
      "stage, such as 2,3");
}

Config read_twiddle_config(const Options& options) {
  Config config = default_config(options.integer("size"), options.integer("lanes"));
  config.inverse = options.flag("inverse");
  config.mirrored = read_mirrored(options);
  config.fixed.twiddle_bits = options.integer("twiddle-bits");
  config.validate();
  return config;
}

Config read_config(const Options& options) {
  Config config = read_twiddle_config(options);
  config.fixed = read_fixed_point(options, config.fixed.guard_bits);
  config.sequential_output = options.flag("sequential-output");
  config.validate();
  if (options.given("order"))
    config.order = read_order(options, "order", options.text("order"), config);
  return config;
}

std::map<std::uint64_t, std::string> read_changes(const Options& options, const char* value,
                                                  const char* example, const char* plural) {
  std::map<std::uint64_t, std::string> changes;
  for (const std::string& change : options.all("reconfigure")) {
    const std::size_t colon = change.find(':');
    const std::int64_t frame = parse_integer(change.substr(0, colon)).value_or(-1);
    if (colon == std::string::npos || frame < 0) {
      options.fail("reconfigure", fmt::format("{} is not FRAME:{}, such as 10:{}",
                                              in_quotes(change), value, example));
    }
    if (changes.count(frame) != 0)
      options.fail("reconfigure", fmt::format("frame {} has two {}", frame, plural));
    changes[frame] = change.substr(colon + 1);
  }
  return changes;
}

OrderChanges read_order_changes(const Options& options, const Config& config) {
  OrderChanges changes;
  for (const auto& [frame, text] : read_changes(options, "ORDER", "natural", "orders")) {
    changes[frame] = read_order(options, "reconfigure", text, config);
  }
  return changes;
}

std::string order_text(const OutputOrder& order) {
  constexpr std::size_t kMost = 16;
  if (order.size() <= kMost) return fmt::format("{}", fmt::join(order, ","));
  return fmt::format("{},...", fmt::join(order.begin(), order.begin() + kMost / 2, ","));
}

}  // namespace fftsim::parallel
