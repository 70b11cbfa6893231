#pragma once

#include <set>
#include "sim/base/options/options.h"
#include "sim/cores/filter/host.h"

namespace fftsim::filter {

/// A configuration, and the taps that are to go into it.
struct Setup : Config {
  Domain domain = Domain::kTime;
  bool is_example = false;  ///< no option names a taps file
  TapSet taps = {};         ///< before any change
  TapSchedule schedule = {};
  std::set<std::uint64_t> changes = {};  ///< the frames that --reconfigure names
};

/// Reads the files that the options name, and finds the overlap that they need. Throws InputError
/// if they do not fit a frame, or an overlap that is given.
void fit_taps(const Options& options, Setup& setup);

}  // namespace fftsim::filter
