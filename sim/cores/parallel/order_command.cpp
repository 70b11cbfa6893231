#include "sim/cores/parallel/order_command.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "models/config/config_error.h"
#include "sim/cores/fixed_point_options.h"
#include "sim/cores/parallel/options.h"
#include "sim/cores/parallel/order_search.h"
#include "sim/support/json.h"
#include "sim/support/table.h"
#include "sim/support/text.h"

namespace fftsim::parallel {
namespace {

using NamedOrders = std::vector<std::pair<std::string, RankedOrder>>;

NamedOrders named_orders(const Config& config, const OrderSearch& search) {
  const TwiddleToggles toggles(config);
  NamedOrders named = {{"best", search.best}};
  if (config.has_patent_geometry()) named.emplace_back("patent", toggles.rank(patent_order()));
  named.emplace_back("paired", toggles.rank(paired_order(config.groups())));
  if (search.worst) named.emplace_back("worst", *search.worst);
  named.emplace_back("natural", toggles.rank(natural_order(config.groups())));
  return named;
}

Json ranked_json(const RankedOrder& ranked) {
  return {{"order", ranked.order},
          {"toggles", ranked.toggles},
          {"toggles_open", ranked.toggles_open},
          {"paired", is_paired(ranked.order)}};
}

Json search_json(const Config& config, const OrderSearch& search) {
  Json json = {{"schema", 1},
               {"config",
                {{"size", config.size},
                 {"lanes", config.lanes},
                 {"twiddle_bits", config.fixed.twiddle_bits},
                 {"twiddles", config.mirrored ? "mirrored" : "plain"},
                 {"inverse", config.inverse}}},
               {"exact", search.exact},
               {"candidates", search.candidates}};
  for (const auto& [name, ranked] : named_orders(config, search)) json[name] = ranked_json(ranked);
  for (const RankedOrder& ranked : search.orders) json["orders"].push_back(ranked_json(ranked));
  return json;
}

std::string search_text(const Config& config, const OrderSearch& search) {
  std::string text = fmt::format(
      "{} points, {} lanes, {}-bit {} twiddles{}\n{}\n\n", config.size, config.lanes,
      config.fixed.twiddle_bits, config.mirrored ? "mirrored" : "plain",
      config.inverse ? ", inverse" : "",
      search.exact
          ? fmt::format("Exhaustive search of all {}", counted(search.candidates, "paired order"))
          : fmt::format("Heuristic search, so a better order may exist: the best of {}",
                        counted(search.candidates, "locally best paired order")));
  std::vector<std::vector<std::string>> rows = {{"", "toggles", "open", "paired", "order"}};
  const auto add = [&](const std::string& name, const RankedOrder& ranked) {
    rows.push_back({name, grouped(ranked.toggles), grouped(ranked.toggles_open),
                    is_paired(ranked.order) ? "yes" : "no", order_text(ranked.order)});
  };
  for (const auto& [name, ranked] : named_orders(config, search)) add(name, ranked);
  if (!search.orders.empty()) rows.emplace_back();
  for (std::size_t rank = 0; rank < search.orders.size(); ++rank)
    add(std::to_string(rank + 1), search.orders[rank]);
  text += format_table(rows, "lrrll");
  text +=
      "\ntoggles: bits of the twiddle words that change in a frame of a running pipeline\n"
      "open:    the same without the step into the next frame, as the patent counts\n";
  if (!search.exact)
    text += fmt::format("\nThe best in full: {}\n", fmt::join(search.best.order, ","));
  return text;
}

ExitStatus run_order(const Options& options) {
  try {
    const Config config = read_twiddle_config(options);
    const OrderSearch search = search_orders(config, options.flag("all"));
    if (options.flag("json")) {
      print(search_json(config, search));
    } else {
      print_text(search_text(config, search));
    }
  } catch (const ConfigError& error) {
    options.fail(error.parameter(), error.what());
  }
  return kPassed;
}

}  // namespace

Command order_command() {
  std::vector<OptionSpec> specs = twiddle_options();
  specs.push_back(twiddle_bits_option());
  specs.push_back({"all", "", "List every candidate, up to 100,000"});
  return {"order",
          "Rank the output orders of parallel by twiddle toggles",
          {"fftsim order", "fftsim order --size 1024 --twiddles mirrored --json"},
          {{"Options", specs}},
          run_order};
}

}  // namespace fftsim::parallel
