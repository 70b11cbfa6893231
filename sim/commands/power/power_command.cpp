
#include "sim/base/json.h"
#include "sim/commands/commands.h"
#include "sim/commands/power/power_report.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/report/page/run_page.h"
#include "sim/report/run_json.h"

namespace fftsim {
namespace {

ExitStatus measure_power(const Options& options) {
  const RunRequest request(options);
  if (request.settings.engine == EngineKind::kGolden)
    options.fail("engine", "golden has no clocks to drive a netlist with; use fast");
  const PowerSettings power = {options.text("liberty"), options.text("netlist"),
                               !options.flag("no-clock-gating"), !options.flag("no-fpga")};
  Json config = request.config();
  config["liberty"] = or_null(power.liberty_path);
  config["netlist"] = or_null(power.netlist_path);
  config["no_clock_gating"] = !power.gate_clocks;
  config["no_fpga"] = !power.for_fpga;

  OutputFiles files;
  OutputFile* const page_file = files.add_if_named(request.settings.report_path);
  const PowerResult result = estimate_power(*request.design, request.settings, power, files);
  const std::string title = request.design->title();
  if (page_file != nullptr) {
    Page page = run_page(title, result.run);
    add_power(result, page);
    page_file->write(page.finish(config, command_text(power_command(), request.options)));
  }
  files.publish();

  if (options.flag("json")) {
    Json json = run_json(request.core.name, config, result.run);
    add_power(result, json);
    print(json);
  } else {
    print_text(power_summary(title, result));
  }
  return result.run.conclude();
}

}  // namespace

Command power_command() {
  std::vector<OptionGroup> groups = run_option_groups("fast");
  groups.insert(groups.begin(), synthesis_options());
  return {"power",
          "Synthesize a core, and estimate its area, speed and energy by block",
          {"fftsim power parallel",
           "fftsim power prime --size 7 --signal ofdm --liberty cells.lib --report power.html"},
          groups,
          measure_power,
          true};
}

}  // namespace fftsim
