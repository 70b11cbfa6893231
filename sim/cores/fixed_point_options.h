// The options for number formats and arithmetic, which every core takes.
#pragma once

#include <string>
#include <vector>

#include "models/config/fixed_point.h"
#include "sim/options/options.h"
#include "sim/support/json.h"

namespace fftsim {

OptionSpec twiddle_bits_option();

/// A core's `own` options, and then these. The other arguments are the help that differs by core;
/// one that has no words for `scaling` lacks that option.
std::vector<OptionSpec> with_fixed_point_options(std::vector<OptionSpec> own,
                                                 const std::string& default_guard_bits,
                                                 const std::string& scaling);

/// Leaves the ranges to `FixedPoint::validate`.
FixedPoint read_fixed_point(const Options& options, int default_guard_bits);

void add_to_config(const FixedPoint& fixed, Json& config);

/// "16-bit data, 16-bit twiddles, ...".
std::string describe(const FixedPoint& fixed, bool with_scaling = true);

}  // namespace fftsim
