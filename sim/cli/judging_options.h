// The options with which `compare` and `check` judge an output. Errors are InputError.
#pragma once

#include <optional>
#include <vector>

#include "sim/options/options.h"

namespace fftsim {

inline std::vector<OptionSpec> judging_options() {
  return {
      {"direction", "WAY",
       "forward or inverse: what the core computes, where the data leaves a doubt"},
      {"min-sqnr", "DB", "Fail below this SQNR"},
      {"report", "FILE.html", "One page with the results and their plots", "", OptionSpec::kPath}};
}

inline std::optional<bool> read_inverse(const Options& options) {
  if (!options.given("direction")) return std::nullopt;
  return options.choice<bool>("direction", {{"forward", false}, {"inverse", true}});
}

inline std::optional<double> read_min_sqnr(const Options& options,
                                           const std::string& name = "min-sqnr") {
  if (!options.given(name)) return std::nullopt;
  return options.real(name, -1000, 1000);
}

}  // namespace fftsim
