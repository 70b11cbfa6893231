#include "sim/cores/mixed_radix/setup.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "models/config/config_error.h"
#include "sim/base/errors.h"

namespace fftsim::mixed_radix {

std::vector<int> read_sizes(const Options& options) {
  const std::string text = options.text("sizes");
  if (text == "nr") return nr_sizes();
  if (text == "lte") return lte_sizes();
  std::set<int> sizes;
  for (const int size : options.integers("sizes", text, "nr, lte or a list of sizes")) {
    require_size("sizes", size);
    sizes.insert(size);
  }
  if (sizes.empty()) throw ConfigError("sizes", "give nr, lte or a list of sizes");
  return {sizes.begin(), sizes.end()};
}

std::string name_of_sizes(const std::vector<int>& sizes) {
  if (sizes == nr_sizes()) return "nr";
  return sizes == lte_sizes() ? "lte" : fmt::to_string(fmt::join(sizes, ","));
}

void choose_frames(Setup& setup, const Options& options) {
  const std::vector<PlanRow> rows =
      options.given("plan") ? read_plan(setup.plan_path) : std::vector<PlanRow>();
  if (!rows.empty() && !options.given("sizes")) {
    // A size that cannot be built is left for its row to be refused.
    std::set<int> sizes;
    for (const PlanRow& row : rows) {
      if (is_size(row.size.value_or(setup.size))) sizes.insert(row.size.value_or(setup.size));
    }
    if (options.given("size") && is_size(setup.size)) sizes.insert(setup.size);
    setup.sizes = {sizes.begin(), sizes.end()};
  }
  if (!options.given("size")) setup.size = setup.built_sizes()[setup.index_of(setup.size)];
  setup.validated();
  setup.frames = rows.empty() ? std::vector{setup.settings()} : planned_frames(rows, setup);
}

std::vector<Settings> planned_frames(const std::vector<PlanRow>& rows, const Config& config) {
  std::vector<Settings> frames;
  for (const PlanRow& row : rows) {
    frames.push_back({row.size.value_or(config.size), row.inverse.value_or(config.inverse)});
    try {
      if (row.shifts && (!row.shifts->empty() || config.grows()))
        throw ConfigError("scaling", "a frame of this core cannot choose it; use --scaling");
      for (const auto& [name, count] : {std::pair{"prefix", row.prefix}, {"strip", row.strip}}) {
        if (count.value_or(0) != 0) throw ConfigError(name, "only sdf has one; leave it out");
      }
      config.validate(frames.back());
    } catch (const ConfigError& error) {
      throw InputError(fmt::format("{}: {}: {}", row.place, error.parameter(), error.what()));
    }
  }
  return frames;
}

}  // namespace fftsim::mixed_radix
