#include <fmt/format.h>

#include "sim/base/files/output_file.h"
#include "sim/base/json.h"
#include "sim/commands/commands.h"
#include "sim/commands/compare/compare.h"
#include "sim/commands/compare/shared_options.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/run/stimulus_options.h"
#include "sim/report/run_json.h"

namespace fftsim {
namespace {

/// The reading options, each of which is also an --output-... one.
std::vector<OptionSpec> options_of_both() { return without(reading_options(), {"full-scale"}); }

std::optional<int> read_bits(const Options& options, const std::string& name) {
  if (!options.given(name)) return std::nullopt;
  return static_cast<int>(options.integer(name, 2, 48));
}

CompareSettings read_comparison(const Options& options, std::vector<std::string>& notes) {
  if (!options.given("input") || !options.given("output"))
    throw InputError("name two files: fftsim compare INPUT OUTPUT --size N");
  if (!options.given("size")) options.fail("size", "give the points of the transform");
  if (options.text("input") == "-" && options.text("output") == "-")
    options.fail("output", "only one of the two can be standard input");
  const std::size_t size = options.integer("size", 2, 1 << 20);
  const std::optional<int> input_bits = read_bits(options, "input-bits");
  const std::optional<int> output_bits = read_bits(options, "output-bits");
  Options of_output = options;
  std::vector<std::string> shared;
  for (const OptionSpec& spec : options_of_both()) {
    const std::string own = "output-" + spec.name;
    if (options.given(own)) {
      of_output.set(spec.name, options.all(own), "--" + own);
    } else if (options.given(spec.name) && spec.name != "decimal") {
      shared.push_back(spec.name);
    }
  }
  const auto open = [&](const Options& own, const std::string& name, const std::string& skip,
                        std::optional<int> bits) {
    FileSettings file = open_sample_file(own, name);
    file.layout.frame_size = size;
    file.layout.data_bits = bits.value_or(16);
    file.layout.skip = options.integer(skip, 0, kMostCount);
    return file;
  };
  CompareSettings settings{open(options, "input", "skip", input_bits),
                           open(of_output, "output", "output-skip", output_bits),
                           size,
                           input_bits,
                           output_bits,
                           read_inverse(options),
                           read_min_sqnr(options)};
  notes = share_options(shared, settings.input, settings.output);
  return settings;
}

ExitStatus compare(const Options& options) {
  std::vector<std::string> notes;
  const CompareSettings settings = read_comparison(options, notes);
  Options written = options;
  written.erase("output");
  check_output_paths(written, {options.text("output")});
  OutputFiles files;
  OutputFile* const page = files.add_if_named(options.text("report"));
  CompareResult result = compare_files(settings);
  result.notes.insert(result.notes.begin(), notes.begin(), notes.end());

  const Command command = compare_command();
  const Json config = given_config(options, command.options());
  const std::string title = fmt::format("compare: {} points", settings.size);
  Rows sources;
  for (const InputSummary* file : {&result.input, &result.output}) {
    sources.push_back({file == &result.input ? "input" : "output",
                       fmt::format("{} ({})", file->source, file->read_as)});
  }
  if (page != nullptr) {
    page->write(result.page(title, sources, result.input.sample_rate)
                    .finish(config, command_text(command, options)));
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
  constexpr auto kSamples = OptionSpec::kSamples;
  std::vector<OptionSpec> of_output;
  for (const OptionSpec& spec : options_of_both())
    of_output.push_back({"output-" + spec.name, spec.value, "In place of --" + spec.name});
  return {"compare",
          "Say how someone's output file relates to the DFT of its input",
          {"fftsim compare input.txt output.txt --size 64",
           "fftsim compare capture.sc16 dump.hex --size 1024 --output-bits 18 --report fft.html"},
          {{"Files",
            {{"input", "INPUT", "The samples that went in: a file, or two as RE,IM", "", kSamples,
              true},
             {"output", "OUTPUT", "What came out, likewise", "", kSamples, true},
             {"size", "N", "The points of the transform, from 2 to 1048576"},
             {"output-bits", "B",
              "Of an output word, signed or printed as unsigned (default: by its values)"},
             {"input-bits", "B", "The same for an input word"},
             {"skip", "S", "Input samples to drop, ahead of any that are found", "0"},
             {"output-skip", "S", "The same for the output", "0"}}},
           {"Reading both files, or the one that an option fits", options_of_both()},
           {"Reading OUTPUT alone", of_output},
           {"Results", judging_options()}},
          compare};
}

}  // namespace fftsim
