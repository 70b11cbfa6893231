#include <nlohmann/json.hpp>

#include "sim/commands/commands.h"
#include "sim/commands/run/advice.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run.h"
#include "sim/commands/run/run_options.h"
#include "sim/report/page/run_page.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

ExitStatus run_core(const Options& options) {
  const RunRequest request(options);
  OutputFiles files;
  OutputFile* const page = files.add_if_named(request.settings.report_path);
  RunResult result = run(*request.design, request.settings, files);
  find_limits_by_trial(request, result);
  const std::string title = request.design->title();
  if (page != nullptr) {
    page->write(run_page(title, result)
                    .finish(request.config(), command_text(run_command(), request.options)));
  }
  files.publish();

  if (options.flag("json")) {
    print(run_json(request.core.name, request.config(), result));
  } else {
    print_text(run_summary(title, result));
  }
  return result.conclude();
}

}  // namespace

Command run_command() {
  return {"run",
          "Simulate, check and measure a core",
          {"fftsim run parallel",
           "fftsim run parallel --input capture.sc16 --skip 203 --output bins.npy --vcd run.vcd",
           "fftsim run parallel --size 1024 --twiddles mirrored --order best --engine fast --json",
           "fftsim run multidim --input photo.png --output spectrum.png --report photo.html"},
          run_option_groups(),
          run_core,
          true};
}

}  // namespace fftsim
