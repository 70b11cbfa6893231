// The options for number formats and arithmetic, which every core takes.
#pragma once

#include <string>
#include <vector>

#include "models/config/fixed_point.h"
#include "sim/options/options.h"
#include "sim/support/json.h"

namespace fftsim {

OptionSpec twiddle_bits_option();

/// `default_guard_bits` says in words what they are for this core.
std::vector<OptionSpec> fixed_point_options(const std::string& default_guard_bits);

/// Leaves the ranges to `FixedPoint::validate`. A core may leave the option `scaling` out.
FixedPoint read_fixed_point(const Options& options, int default_guard_bits);

void add_to_config(const FixedPoint& fixed, Json& config);

/// "16-bit data, 16-bit twiddles, ...".
std::string describe(const FixedPoint& fixed, bool with_scaling = true);

}  // namespace fftsim
