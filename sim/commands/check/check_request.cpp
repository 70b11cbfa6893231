#include "sim/commands/check/check_request.h"

#include <fmt/format.h>

#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/run/stimulus_options.h"

namespace fftsim {

namespace {

/// All but the stimulus, which needs the compiled core's widths.
RunSettings read_check_settings(const Options& options, const Description& description) {
  RunSettings settings;
  settings.traffic = read_traffic(options);
  if (settings.traffic.gaps > 0 && !description.has("in_valid") && !description.has("enable") &&
      !description.has("in_start")) {
    options.fail("input-gaps", "gaps need a port in_valid, enable or in_start");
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

CheckRequest::CheckRequest(const Options& options, const std::string& path)
    : description_(path),
      settings_(read_check_settings(options, description_)),
      inverse_(read_inverse(options)),
      file_(open_input(options)),
      check_(description_) {
  check_output_paths(options, check_.files_read());
  settings_.stimulus = read_stimulus(options, check_.format(), std::move(file_));
}

std::string CheckRequest::title() const {
  const PortWidths& ports = check_.format().ports;
  return fmt::format("{}: {} points, {}, {} bits in, {} bits out", description_.top,
                     description_.size, counted(description_.lanes, "lane"), ports.input_bits,
                     ports.output_bits);
}

Json CheckRequest::config(const Options& options, const std::vector<OptionSpec>& specs) const {
  const PortWidths& ports = check_.format().ports;
  Json config = {{"top", description_.top},
                 {"size", description_.size},
                 {"lanes", description_.lanes},
                 {"input_bits", ports.input_bits},
                 {"output_bits", ports.output_bits}};
  config.update(given_config(options, specs));
  add_to_config(settings_.stimulus, config);
  return config;
}

}  // namespace fftsim
