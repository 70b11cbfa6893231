#include <fmt/format.h>

#include <algorithm>

#include "sim/commands/commands.h"
#include "sim/commands/power/power_options.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run.h"
#include "sim/commands/tune/steady_input.h"
#include "sim/commands/tune/tune_report.h"
#include "sim/report/page/run_page.h"
#include "sim/report/run_json.h"

namespace fftsim {
namespace tuning {
namespace {

Goal read_goal(const Options& options) {
  const std::optional<double> least =
      std::max(read_min_sqnr(options), read_min_sqnr(options, "min-source-sqnr"));
  if (!least) options.fail("min-sqnr", "name the SQNR to reach, such as --min-sqnr 50");
  const Cost& cost = read_cost(options, "toggles");
  for (const OptionSpec& spec : cost_synthesis_options().options) {
    const bool is_of_fpga = spec.name == "family";
    if (cost.source == (is_of_fpga ? Cost::kFpga : Cost::kPower)) continue;
    options.refuse({spec.name},
                   is_of_fpga ? "it needs --cost dsp or lut" : "it needs --cost energy or area");
  }
  const PowerSettings are_valid(options);
  return {*least, options.real("margin-db", 0, 100), cost};
}

/// Runs the choice in the user's engine, with the files that the options name.
Confirmation confirm(Outcome& outcome, const Options& given, OutputFiles& files,
                     OutputFile* page_file) {
  Options options = outcome.options;
  options.erase("min-sqnr");
  options.set("min-source-sqnr", fmt::to_string(outcome.goal.sqnr_db));
  options.set("fail-on-overflow", "true");
  const RunRequest request(options);
  const RunResult result = run(*request.design, request.settings, files);
  outcome.add(result);
  outcome.failures = result.failures;
  if (page_file != nullptr) {
    Page page = run_page(request.design->title(), result);
    page.lead_with([&](Page& top) { add_choice(outcome, top); });
    page_file->write(page.finish(request.config(), command_text(tune_command(), given)));
  }
  return {result, run_json(request.core.name, request.config(), result)};
}

ExitStatus tune(const Options& given) {
  const RunRequest request(given);
  const Goal goal = read_goal(given);
  if (!request.can_repeat())
    throw InputError("each design reads the input again, so it must be a file, and not a pipe");
  OutputFiles files;
  OutputFile* const saved = files.add_if_named(given.text("save"));
  OutputFile* const page_file = files.add_if_named(request.settings.report_path);

  Remarks on_input;
  const Options options = with_steady_input(request, on_input);
  Outcome outcome = [&] {
    Trials trials(options, goal.margin_db);
    return Outcome(trials, goal);
  }();
  outcome.add(on_input);

  std::optional<Confirmation> confirmation;
  if (outcome.is_reached) {
    confirmation = confirm(outcome, given, files, page_file);
    if (saved != nullptr)
      saved->write(choice_toml(outcome, std::filesystem::path(given.text("save")).parent_path()));
    files.publish();
  }
  if (given.flag("json")) {
    print(tune_json(outcome, confirmation));
  } else {
    print_text(tune_summary(outcome, confirmation));
  }
  return outcome.conclude();
}

}  // namespace
}  // namespace tuning

Command tune_command() {
  std::vector<OptionGroup> groups = without(run_option_groups(), {"min-sqnr"});
  groups.insert(
      groups.begin(),
      {"Goal",
       {{"min-sqnr", "DB", "The SQNR to reach, against the input before it is rounded to the word"},
        {"margin-db", "M", "How much louder the input may get without an overflow", "0"},
        cost_option("toggles"),
        {"save", "FILE.toml", "Write the choice, for run --config", "", OptionSpec::kPath}}});
  groups.push_back(cost_synthesis_options());
  return {"tune",
          "Find the cheapest word widths and shifts that reach an SQNR; those given stay fixed",
          {"fftsim tune parallel --input capture.sc16 --min-sqnr 50 --save wifi.toml",
           "fftsim tune sdf --size 4096 --data-bits 14 --min-sqnr 55 --margin-db 3 --cost bits"},
          groups,
          tuning::tune,
          true};
}

}  // namespace fftsim
