#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "models/config/parallel.h"
#include "sim/options/options.h"

namespace fftsim::parallel {

/// The order that applies from each of some frames on.
using OrderChanges = std::map<std::uint64_t, OutputOrder>;

/// The options on which the twiddle words depend, apart from `twiddle-bits`.
std::vector<OptionSpec> twiddle_options();
std::vector<OptionSpec> core_options();

/// These throw InputError or ConfigError. The first reads `twiddle_options` and `twiddle-bits`.
Config read_twiddle_config(const Options& options);
Config read_config(const Options& options);
OrderChanges read_order_changes(const Options& options, const Config& config);

bool read_mirrored(const Options& options);
/// `text` is all or part of the value of `option`.
OutputOrder read_order(const Options& options, const std::string& option, const std::string& text,
                       const Config& config);
/// The text after each FRAME: of `reconfigure`. The other arguments describe it in messages.
std::map<std::uint64_t, std::string> read_changes(const Options& options, const char* value,
                                                  const char* example, const char* plural);

/// "3,5,1,7,0,2,6,4"; a long one is cut short.
std::string order_text(const OutputOrder& order);

}  // namespace fftsim::parallel
