#include "sim/commands/check/check_request.h"

#include <fmt/format.h>

#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/run/stimulus_options.h"

namespace fftsim {

namespace {

/// All but the stimulus, which needs the compiled core's widths.
RunSettings read_check_settings(const Options& options, const Description& description) {
  if (!description.waveform.empty())
    throw InputError(description.path + ": waveform: this needs the design's sources");
  RunSettings settings;
  settings.traffic = read_traffic(options);
  if (settings.traffic.gaps > 0 && !description.has("enable") &&
      (description.runs_freely() || description.start_once)) {
    options.fail("input-gaps",
                 "gaps need a port in_valid, enable or in_start, and with start_once an enable");
  }
  if (settings.traffic.stalls > 0 && !description.has("out_ready"))
    options.fail("output-stalls", "stalls need a port out_ready");
  if (!description.has_reset()) options.refuse({"reset-at"}, "it needs a port reset or reset_n");
  settings.min_sqnr_db = read_min_sqnr(options);
  settings.min_source_sqnr_db = read_min_sqnr(options, "min-source-sqnr");
  std::vector<std::string> inputs = description.sources;
  inputs.push_back(description.path);
  read_run_files(options, inputs, false, settings);
  return settings;
}

}  // namespace

std::vector<std::string> options_of_our_cores() {
  return {"engine", "threads",      "one-thread", "fail-on-overflow",
          "inject", "random-start", "trace-ports"};
}

CheckRequest::CheckRequest(const Options& options, Description description)
    : description_(std::move(description)),
      settings_(read_check_settings(options, description_)),
      inverse_(read_inverse(options)),
      file_(open_input(options)),
      check_(description_) {
  check_output_paths(options, check_.files_read());
  settings_.stimulus = read_stimulus(options, check_.format(), std::move(file_));
}

Json CheckRequest::config(const Options& options, const std::vector<OptionSpec>& specs) const {
  Json config = check_config(description_, check_.format().ports);
  config.update(given_config(options, specs));
  add_to_config(settings_.stimulus, config);
  return config;
}

}  // namespace fftsim
