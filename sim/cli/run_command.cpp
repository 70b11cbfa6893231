#include <nlohmann/json.hpp>

#include "sim/cli/commands.h"
#include "sim/cli/run_options.h"
#include "sim/flows/run.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

ExitStatus run_core(const Options& options) {
  const Core& core = find_core(options.text("core"));
  const std::unique_ptr<Design> design = core.configure(options);
  const RunSettings settings = read_run_settings(options, *design);
  const RunResult result = run(*design, settings);

  if (options.flag("json")) {
    Json config = design->config();
    add_to_config(settings, config);
    print(run_json(core.name, config, result));
  } else {
    print_text(run_summary(design->title(), result));
  }
  for (const std::string& note : result.notes) tell("note: " + note);
  for (const std::string& warning : result.warnings) tell("warning: " + warning);
  for (const std::string& failure : result.failures) tell(failure);
  return result.passed() ? kPassed : kCheckFailed;
}

}  // namespace

Command run_command() {
  return {"run",
          "Simulate, check and measure a core",
          {"fftsim run parallel",
           "fftsim run parallel --input capture.sc16 --skip 203 --output bins.npy --vcd run.vcd",
           "fftsim run parallel --size 1024 --twiddles mirrored --order best --engine fast --json"},
          run_option_groups(),
          run_core,
          true};
}

}  // namespace fftsim
