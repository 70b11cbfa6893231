#include <nlohmann/json.hpp>

#include "sim/commands/check/check_request.h"
#include "sim/commands/check/draft.h"
#include "sim/commands/commands.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"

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

ExitStatus check_design(const Options& options) {
  if (!options.given("file"))
    throw InputError("name a file: fftsim check FILE.toml, or fftsim check --init SOURCE...");
  if (options.flag("init")) return print_draft(options);
  options.refuse({"top", "size"}, "it goes with --init; otherwise FILE.toml gives it");
  const std::string path = options.text("file");
  if (options.all("file").size() > 1 || ends_with(path, ".v") || ends_with(path, ".sv"))
    options.fail("file", "name one description; fftsim check --init SOURCE... drafts it");

  const CheckRequest request(options, path);
  OutputFiles files;
  OutputFile* const page = files.add_if_named(request.settings().report_path);
  const CheckResult result = request.run(request.settings(), files);

  const Command command = check_command();
  const Json config = request.config(options, without(command.options(), {"init", "top", "size"}));
  const std::string title = request.title();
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
  for (const OptionGroup& group :
       without(without(run_option_groups(), options_of_our_cores()), {"min-sqnr", "report"}))
    groups.push_back(group);
  return {"check",
          "Simulate and measure your own Verilog FFT",
          {"fftsim check fft.toml", "fftsim check --init rtl/*.v --size 256 > fft.toml",
           "fftsim check fft.toml --input capture.sc16 --vcd fft.vcd --report fft.html"},
          groups,
          check_design};
}

}  // namespace fftsim
