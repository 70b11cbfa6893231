#include "sim/base/json.h"
#include "sim/commands/check/check_request.h"
#include "sim/commands/commands.h"
#include "sim/commands/power/port_feeds.h"
#include "sim/commands/power/power_report.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run.h"
#include "sim/commands/run/run_options.h"
#include "sim/report/page/run_page.h"
#include "sim/report/run_json.h"
#include "sim/report/run_summary.h"

namespace fftsim {

namespace {

/// Reads a file to its end, so that a fault in it costs no synthesis.
void check_stimulus(const RunSettings& settings, const StreamFormat& format) {
  if (!settings.stimulus.file) return;
  Stimulus stimulus(settings.stimulus, format, true);
  for (Batch batch; stimulus.read(batch);) {
  }
}

double samples_per_clock(const RunRecord& record) {
  const ClockCounts& interval = record.times.frame_interval;
  return static_cast<double>(record.format.first_frame().samples) /
         (interval.count > 0 ? interval.mean() : static_cast<double>(record.clocks));
}

/// The reports of a run or a check, which the estimate is added to.
struct Reports {
  std::string title;
  Json config;
  Rows verdict;
  Json json;
  std::function<Page()> page;
};

void publish(const Options& options, Reports reports, const PowerResult& result, OutputFiles& files,
             OutputFile* page_file) {
  if (page_file != nullptr) {
    Page page = reports.page();
    add_power(result, page);
    page_file->write(page.finish(reports.config, command_text(power_command(), options)));
  }
  files.publish();
  if (options.flag("json")) {
    reports.json["config"] = reports.config;
    add_power(result, reports.json);
    print(reports.json);
  } else {
    print_text(power_summary(reports.title, reports.verdict, result));
  }
}

ExitStatus measure_core(const Options& options, const PowerSettings& power) {
  options.refuse({"direction"}, "it goes with a FILE.toml; our cores take --inverse");
  const RunRequest request(options);
  if (request.settings.engine == EngineKind::kGolden)
    options.fail("engine", "golden has no clocks to drive a netlist with; use fast");
  const Design& design = *request.design;
  OutputFiles files;
  OutputFile* const page_file = files.add_if_named(request.settings.report_path);
  PowerEstimate estimate(power, request.settings, files);
  check_synthesizable(design, estimate.rams());
  check_stimulus(request.settings, design.format());

  PortFeed feed(estimate.synthesize(elaborate(design)), design.format().ports);
  RunResult ran = run(design, estimate.run_settings(), files, &feed);
  PowerResult result = estimate.finish(ran, ran.findings.frames, ran.engine, ran);
  result.samples_per_clock = samples_per_clock(run_smoothly(design));

  Json config = request.config();
  power.add_to(config);
  publish(request.options,
          {design.title(), config, verdict_rows(ran), run_json(request.core.name, config, ran),
           [&] { return run_page(design.title(), ran); }},
          result, files, page_file);
  return ran.conclude();
}

ExitStatus measure_users_core(const Options& options, const PowerSettings& power) {
  options.refuse(options_of_our_cores(), "it applies only to our own cores");
  const CheckRequest request(options, Description(options.text("core")));
  OutputFiles files;
  OutputFile* const page_file = files.add_if_named(request.settings().report_path);
  PowerEstimate estimate(power, request.settings(), files);
  check_stimulus(request.settings(), request.format());

  NetlistFollower& follower = estimate.synthesize(elaborate(request.description()));
  CheckResult checked = request.run(estimate.run_settings(), files,
                                    [&](UserCore& core) { feed_ports(core, follower); });
  PowerResult result = estimate.finish(checked, checked.assessment.frames, "rtl", checked);
  result.samples_per_clock = samples_per_clock(checked);

  Json config = request.config(options, without(power_command().options(), options_of_our_cores()));
  config["file"] = options.text("core");
  power.add_to(config);
  publish(options,
          {request.title(), config, checked.rows(), check_json(checked),
           [&] { return check_page(request.title(), checked); }},
          result, files, page_file);
  return checked.conclude();
}

ExitStatus measure_power(const Options& options) {
  const PowerSettings power(options);
  return power_command().is_description(options.text("core")) ? measure_users_core(options, power)
                                                              : measure_core(options, power);
}

}  // namespace

Command power_command() {
  std::vector<OptionGroup> groups = run_option_groups("fast");
  groups.insert(groups.begin(), synthesis_options());
  groups.push_back({"With a FILE.toml", without(judging_options(), {"min-sqnr", "report"})});
  return {"power",
          "Synthesize a core, or your FILE.toml, and estimate its power, area and speed",
          {"fftsim power parallel --clock 100",
           "fftsim power sdf --liberty cells.lib --ram-liberty rams/*.lib --report power.html",
           "fftsim power fft.toml --input capture.sc16 --glitches"},
          groups,
          measure_power,
          true,
          true};
}

}  // namespace fftsim
