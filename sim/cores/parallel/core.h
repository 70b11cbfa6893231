// The streaming FFT with a power-optimised output order.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "models/config/parallel.h"
#include "sim/base/options/command.h"
#include "sim/cores/option_table.h"
#include "sim/harness/engines/model.h"

namespace fftsim {
struct Core;
}

namespace fftsim::parallel {

Core core();

inline constexpr const char* kPatentNotice =
    "This core follows NEC's patent JP7639461B2, which is in force.\n"
    "fftsim grants no right under it. Find out whether you need a licence before you use the core.";

std::unique_ptr<SteppedModel> make_fast_model(const Config& config);
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config);

// `filter` and the command `order` use the rest. Errors are InputError or ConfigError.

/// `lanes` and `twiddles`.
void add_lane_options(OptionTable& table, Config& config);
/// Those on which the twiddle words depend, apart from `twiddle-bits`.
void add_twiddle_options(OptionTable& table, Config& config);
/// The row of `order`, which the core reads with `read_order`.
void add_order(OptionTable& table, const Config& config, const std::string& help);

/// `text` is all or part of the value of `option`.
OutputOrder read_order(const Options& options, const std::string& option, const std::string& text,
                       const Config& config);
/// A frame, and the part of the core that changes from it on.
using ChangeOf = std::pair<std::uint64_t, std::string>;

/// The text after each FRAME: or FRAME:PART: of `reconfigure`. Without a part, it is the last of
/// `parts`. The other arguments describe the text in messages.
std::map<ChangeOf, std::string> read_changes(const Options& options, const char* value,
                                             const char* example, const char* plural,
                                             const std::vector<std::string>& parts = {""});

/// "3,5,1,7,0,2,6,4"; a long one is cut short.
std::string order_text(const OutputOrder& order);

/// Tells `top` where the blocks of `stages` are.
void name_instances(const std::vector<Stage>& stages, RtlTop& top);

Command order_command();

}  // namespace fftsim::parallel
