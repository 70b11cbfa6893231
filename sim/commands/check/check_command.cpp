#include <nlohmann/json.hpp>
#include <numeric>

#include "sim/commands/check/check_request.h"
#include "sim/commands/check/draft/draft.h"
#include "sim/commands/commands.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"

namespace fftsim {
namespace {

const char* const kDrafted = "Drafted from the names and widths of the ports: check each line.";

Draft read_draft(const Options& options) {
  std::optional<std::size_t> size;
  if (options.given("size")) size = options.integer("size", 2, 65536);
  return {options.all("file"), options.text("top"), size};
}

ExitStatus print_draft(const Options& options) {
  for (const OptionSpec& spec : without(check_command().options(), {"file", "init", "top", "size"}))
    options.refuse({spec.name}, "it does not go with --init");
  const Draft draft = read_draft(options);
  const std::string text = description_text(draft.readings()[0], kDrafted, draft.reason_for_size());
  options.flag("json") ? print({{"schema", 1}, {"toml", text}}) : print_text(text);
  return kPassed;
}

/// A description of the sources that the options name, and its text.
std::pair<Description, std::string> describe_sources(const Options& options) {
  const Draft draft = read_draft(options);
  if (const std::optional<Description> found = working_reading(draft, read_inverse(options)))
    return {*found,
            description_text(*found, "Under this description the output is explained.", "")};
  const Description likeliest = draft.readings()[0];
  if (!likeliest.has("clock") || !likeliest.input_bits) {
    throw InputError(likeliest.top +
                     ": the names of its ports do not show a clock, an input and an output; draft "
                     "a description with --init, and complete it");
  }
  if (likeliest.size % std::lcm(likeliest.lanes, likeliest.out_lanes) != 0)
    options.fail("size", "the core seems to have " + counted(likeliest.lanes, "lane") +
                             ", which must divide it");
  return {likeliest,
          description_text(
              likeliest, "No reading of the ports explains the output, and this is the likeliest.",
              draft.reason_for_size())};
}

bool names_sources(const Options& options) {
  const std::string path = lowercase(options.text("file"));
  return options.all("file").size() > 1 || ends_with(path, ".v") || ends_with(path, ".sv") ||
         is_vhdl_file(path) || is_waveform_file(path);
}

RunSettings read_waveform_settings(const Options& options, const Description& description) {
  for (const OptionGroup& group : check_command().groups) {
    if (group.title != "Stimulus" && group.title != "Waveforms") continue;
    for (const OptionSpec& spec : group.options)
      options.refuse({spec.name}, "it needs the design's sources, and this is a waveform");
  }
  RunSettings settings;
  settings.min_sqnr_db = read_min_sqnr(options);
  settings.min_source_sqnr_db = read_min_sqnr(options, "min-source-sqnr");
  read_run_files(options, {description.waveform, description.path}, false, settings);
  return settings;
}

ExitStatus check_design(const Options& options) {
  if (!options.given("file"))
    throw InputError("name a file: fftsim check FILE.toml, or fftsim check SOURCE...");
  if (options.flag("init")) return print_draft(options);
  if (!names_sources(options))
    options.refuse({"top", "size"}, "it goes with sources; FILE.toml gives its own");
  const auto [description, text] =
      names_sources(options) ? describe_sources(options)
                             : std::pair(Description(options.text("file")), std::string());

  const Command command = check_command();
  const std::vector<OptionSpec> specs = without(command.options(), {"init", "top", "size"});
  OutputFiles files;
  std::optional<CheckRequest> request;
  if (description.waveform.empty()) request.emplace(options, description);
  const RunSettings settings =
      request ? request->settings() : read_waveform_settings(options, description);
  OutputFile* const page = files.add_if_named(settings.report_path);
  const CheckResult result =
      request ? request->run(settings, files)
              : check_waveform(description, settings, read_inverse(options), files);

  Json config =
      request ? request->config(options, specs) : check_config(description, result.format.ports);
  if (!request) config.update(given_config(options, specs));
  const std::string title = check_title(description, result.format.ports);
  if (page != nullptr)
    page->write(check_page(title, result).finish(config, command_text(command, options)));
  files.publish();

  if (options.flag("json")) {
    Json json = check_json(result);
    json["config"] = config;
    if (!text.empty()) json["toml"] = text;
    print(json);
  } else {
    print_text((text.empty() ? "" : text + "\n") + check_summary(title, result));
  }
  return result.conclude();
}

}  // namespace

Command check_command() {
  std::vector<OptionGroup> groups = {
      {"Design",
       {{"file", "FILE.toml",
         "What the design and its ports are; or else its sources, or a waveform, from which that "
         "is found",
         "", OptionSpec::kPaths, true},
        {"init", "", "Only print a draft of that file, from the names of the ports"},
        {"top", "MODULE",
         "Without that file: the top, or a waveform's scope, if there are several"},
        {"size", "N", "Without that file: the points of the transform"}}},
      {"Results", judging_options()}};
  for (const OptionGroup& group :
       without(without(run_option_groups(), options_of_our_cores()), {"min-sqnr", "report"}))
    groups.push_back(group);
  return {"check",
          "Simulate and measure your own FFT: Verilog, VHDL or a waveform",
          {"fftsim check rtl/*.v", "fftsim check fft.toml",
           "fftsim check --init rtl/*.v --size 256 > fft.toml",
           "fftsim check fft.toml --input capture.sc16 --vcd fft.vcd --report fft.html"},
          groups,
          check_design};
}

}  // namespace fftsim
