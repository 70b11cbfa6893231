#pragma once

#include <vector>

#include "models/config/filter.h"
#include "sim/cores/filter/host.h"
#include "sim/options/options.h"

namespace fftsim::filter {

/// All that the options say.
struct Setup {
  Config config;
  Domain domain = Domain::kTime;
  bool is_example = false;  ///< no option names a taps file
  TapSet taps;              ///< before any change
  TapSchedule schedule;
};

std::vector<OptionSpec> core_options();

/// Throws InputError or ConfigError.
Setup read_setup(const Options& options);

extern const Choices<Domain> kDomains;

}  // namespace fftsim::filter
