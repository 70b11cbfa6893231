#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/commands/check/check.h"
#include "sim/commands/check/draft.h"
#include "sim/commands/commands.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/run/stimulus_options.h"

namespace fftsim {
namespace {

ExitStatus print_draft(const Options& options) {
  for (const OptionSpec& spec : without(check_command().options(), {"file", "init", "top", "size"}))
    options.refuse({spec.name}, "it does not go with --init");
  std::optional<std::size_t> size;
  if (options.given("size")) size = options.integer("size", 2, 65536);
  const std::string text = draft_description(options.all("file"), options.text("top"), size);
  options.flag("json") ? print({{"schema", 1}, {"toml", text}}) : print_text(text);
  return kPassed;
}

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

ExitStatus check_design(const Options& options) {
  if (!options.given("file"))
    throw InputError("name a file: fftsim check FILE.toml, or fftsim check --init SOURCE...");
  if (options.flag("init")) return print_draft(options);
  options.refuse({"top", "size"}, "it goes with --init; otherwise FILE.toml gives it");
  const std::string path = options.text("file");
  if (options.all("file").size() > 1 || ends_with(path, ".v") || ends_with(path, ".sv"))
    options.fail("file", "name one description; fftsim check --init SOURCE... drafts it");

  const Description description(path);
  RunSettings settings = read_check_settings(options, description);
  const std::optional<bool> inverse = read_inverse(options);
  std::optional<FileSettings> file = open_input(options);
  const Check check(description);
  check_output_paths(options, check.files_read());
  const PortWidths& ports = check.format().ports;
  settings.stimulus = read_stimulus(options, check.format(), std::move(file));

  OutputFiles files;
  OutputFile* const page = files.add_if_named(settings.report_path);
  const CheckResult result = check.run(settings, inverse, files);
  const Command command = check_command();
  Json config = {{"top", description.top},
                 {"size", description.size},
                 {"lanes", description.lanes},
                 {"input_bits", ports.input_bits},
                 {"output_bits", ports.output_bits}};
  config.update(given_config(options, without(command.options(), {"init", "top", "size"})));
  add_to_config(settings.stimulus, config);
  const std::string title =
      fmt::format("{}: {} points, {}, {} bits in, {} bits out", description.top, description.size,
                  counted(description.lanes, "lane"), ports.input_bits, ports.output_bits);
  if (page != nullptr)
    page->write(check_page(title, result).finish(config, command_text(command, options)));
  files.publish();

  if (options.flag("json")) {
    Json json = check_json(result);
    json["config"] = config;
    print(json);
  } else {
    print_text(check_summary(title, result));
  }
  return result.conclude();
}

}  // namespace

Command check_command() {
  std::vector<OptionGroup> groups = {
      {"Design",
       {{"file", "FILE.toml", "What the design's sources and ports are; with --init, the sources",
         "", OptionSpec::kPaths, true},
        {"init", "", "Print a draft of that file, from the ports of the sources' top module"},
        {"top", "MODULE", "With --init: the top, if there are several"},
        {"size", "N", "With --init: the points of the transform"}}},
      {"Results", judging_options()}};
  for (const OptionGroup& group : without(
           run_option_groups(), {"engine", "threads", "one-thread", "min-sqnr", "fail-on-overflow",
                                 "inject", "random-start", "report", "trace-ports"})) {
    groups.push_back(group);
  }
  return {"check",
          "Simulate and measure your own Verilog FFT",
          {"fftsim check fft.toml", "fftsim check --init rtl/*.v --size 256 > fft.toml",
           "fftsim check fft.toml --input capture.sc16 --vcd fft.vcd --report fft.html"},
          groups,
          check_design};
}

}  // namespace fftsim
