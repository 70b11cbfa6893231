#include <fmt/format.h>

#include <utility>

#include "models/config/config_error.h"
#include "sim/base/json.h"
#include "sim/base/table.h"
#include "sim/base/text.h"
#include "sim/cores/parallel/core.h"
#include "sim/cores/parallel/order_search.h"

namespace fftsim::parallel {
namespace {

const Choices<Measure> kMeasures = {{"closed", Measure::kClosed}, {"open", Measure::kOpen}};

struct OrderSetup : Config {
  Measure measure = Measure::kClosed;
};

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

OptionTable order_table(OrderSetup& config) {
  OptionTable table;
  add_twiddle_options(table, config);
  add_twiddle_bits(table, config.fixed);
  table.add({"measure", "KIND",
             "closed: rank by the toggles of a running pipeline; or open: by the patent's sum, "
             "without the step into the next frame",
             "closed"},
            config.measure, kMeasures);
  return table;
}

Json search_json(OrderSetup config, const OrderSearch& search) {
  Json json = {{"schema", 1},
               {"config", order_table(config).json()},
               {"exact", search.exact},
               {"candidates", search.candidates}};
  for (const auto& [name, ranked] : named_orders(config, search)) json[name] = ranked_json(ranked);
  for (const RankedOrder& ranked : search.orders) json["orders"].push_back(ranked_json(ranked));
  return json;
}

std::string search_text(const OrderSetup& config, const OrderSearch& search) {
  std::string text = fmt::format(
      "{} points, {} lanes, {}-bit {} twiddles{}{}\n{}\n\n", config.size, config.lanes,
      config.fixed.twiddle_bits, config.mirrored ? "mirrored" : "plain",
      config.inverse ? ", inverse" : "",
      config.measure == Measure::kOpen ? ", ranked by the open sum" : "",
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
    OrderSetup config = {default_config(options.integer("size"), options.integer("lanes"))};
    order_table(config).read(options);
    config.validate();
    const OrderSearch search = search_orders(config, config.measure, options.flag("all"));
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
  OrderSetup unused;
  std::vector<OptionSpec> specs = order_table(unused).specs();
  specs.push_back({"all", "", "List every candidate, up to 100,000"});
  return {"order",
          "Rank the output orders of parallel by twiddle toggles",
          {"fftsim order", "fftsim order --measure open",
           "fftsim order --size 1024 --twiddles mirrored --json"},
          {{"Options", specs}},
          run_order};
}

}  // namespace fftsim::parallel
