#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cli/commands.h"
#include "sim/cli/judging_options.h"
#include "sim/cli/or_null.h"
#include "sim/cli/output_options.h"
#include "sim/cli/stimulus_options.h"
#include "sim/compare/compare.h"
#include "sim/io/output_file.h"
#include "sim/report/run_json.h"

namespace fftsim {
namespace {

CompareSettings read_comparison(const Options& options) {
  if (!options.given("input") || !options.given("output"))
    throw InputError("name two files: fftsim compare INPUT OUTPUT --size N");
  if (!options.given("size")) options.fail("size", "give the points of the transform");
  if (options.text("input") == "-" && options.text("output") == "-")
    options.fail("output", "only one of the two can be standard input");
  Options of_output = options;
  for (const std::string name : {"format", "channels"}) {
    const std::string own = "output-" + name;
    if (options.given(own)) of_output.set(name, options.all(own), "--" + own);
  }
  CompareSettings settings;
  settings.size = options.integer("size", 2, 1 << 20);
  if (options.given("input-bits"))
    settings.input_bits = static_cast<int>(options.integer("input-bits", 2, 48));
  if (options.given("output-bits"))
    settings.output_bits = static_cast<int>(options.integer("output-bits", 2, 48));
  settings.inverse = read_inverse(options);
  settings.min_sqnr_db = read_min_sqnr(options);
  settings.input_skip = options.integer("skip", 0, kMostCount);
  settings.output_skip = options.integer("output-skip", 0, kMostCount);
  settings.input = open_sample_file(options, "input");
  settings.output = open_sample_file(of_output, "output");
  settings.input.layout.frame_size = settings.output.layout.frame_size = settings.size;
  settings.input.layout.data_bits = settings.input_bits.value_or(16);
  settings.output.layout.data_bits = settings.output_bits.value_or(16);
  return settings;
}

ExitStatus compare(const Options& options) {
  const CompareSettings settings = read_comparison(options);
  Options written = options;
  written.erase("output");
  check_output_paths(written, {options.text("output")});
  OutputFiles files;
  OutputFile* const page = files.add_if_named(options.text("report"));
  const CompareResult result = compare_files(settings);

  const Command command = compare_command();
  const Json config = given_config(options, command.options());
  const std::string title = fmt::format("compare: {} points", settings.size);
  Rows sources;
  for (const InputSummary* file : {&result.input, &result.output}) {
    sources.push_back({file == &result.input ? "input" : "output",
                       fmt::format("{} ({})", file->source, file->read_as)});
  }
  if (page != nullptr) {
    page->write(result.page(title, sources).finish(config, command_text(command, options)));
  }
  files.publish();

  if (options.flag("json")) {
    Json json = result.json();
    json["config"] = config;
    json["input"] = input_json(result.input);
    json["output"] = input_json(result.output);
    print(json);
  } else {
    Rows rows = result.rows();
    rows.insert(rows.end(), sources.begin(), sources.end());
    print_text(format_table(rows, "ll"));
  }
  return result.conclude();
}

}  // namespace

Command compare_command() {
  constexpr auto kPath = OptionSpec::kPath;
  std::vector<OptionSpec> reading = without(reading_options(), {"full-scale"});
  reading.push_back({"output-format", "FORMAT", "Of OUTPUT, if not as --format says"});
  reading.push_back({"output-channels", "I,Q", "Of OUTPUT, if not as --channels says"});
  return {"compare",
          "Say how someone's output file relates to the DFT of its input",
          {"fftsim compare input.txt output.txt --size 64",
           "fftsim compare capture.sc16 dump.hex --size 1024 --output-bits 18 --report fft.html"},
          {{"Files",
            {{"input", "INPUT", "The samples that went in", "", kPath, true},
             {"output", "OUTPUT", "What came out", "", kPath, true},
             {"size", "N", "The points of the transform, from 2 to 1048576"},
             {"output-bits", "B",
              "Of an output word, signed or printed as unsigned (default: by its values)"},
             {"input-bits", "B", "The same for an input word"},
             {"skip", "S", "Input samples to drop, ahead of any that are found", "0"},
             {"output-skip", "S", "The same for the output", "0"}}},
           {"Reading both files", reading},
           {"Results", judging_options()}},
          compare};
}

}  // namespace fftsim
