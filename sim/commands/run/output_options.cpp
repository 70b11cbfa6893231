#include "sim/commands/run/output_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "sim/base/files/output_file.h"
#include "sim/base/json.h"
#include "sim/base/text.h"
#include "sim/cores/core.h"
#include "sim/io/sample_file.h"

namespace fftsim {

std::vector<OptionSpec> waveform_options() {
  constexpr auto kPath = OptionSpec::kPath;
  return {{"vcd", "FILE", "A waveform of the ports and every register", "", kPath},
          {"fst", "FILE", "The same in GTKWave's compressed format", "", kPath},
          {"saif", "FILE", "The activity of each of their bits, for a power tool", "", kPath},
          {"trace-window", "A:B", "Show only the clocks from A to just before B"},
          {"trace-memories", "", "Show the memories' cells too"},
          {"trace-ports", "", "Show the wires between the blocks too"},
          {"trace-all", "", "Show every net of the RTL too"},
          {"period", "NS", "The clock period in the waveform, to 1 ps", "10"}};
}

TraceSettings read_trace(const Options& options) {
  TraceSettings trace{options.text("vcd"), options.text("fst"), options.text("saif")};
  if (!trace.is_wanted()) {
    options.refuse({"trace-window", "trace-memories", "trace-ports", "trace-all", "period"},
                   "it needs a waveform; add --vcd FILE");
  }
  trace.period_ps = std::llround(options.real("period", 0.002, 1e6) * 1000);
  trace.memories = options.flag("trace-memories");
  trace.wires = options.flag("trace-ports");
  trace.all_nets = options.flag("trace-all");
  if (!options.given("trace-window")) return trace;
  const std::vector<std::string> ends = split(options.text("trace-window"), ':');
  const std::int64_t first = ends[0].empty() ? 0 : parse_integer(ends[0]).value_or(-1);
  const std::int64_t end = ends.back().empty() ? std::numeric_limits<std::int64_t>::max()
                                               : parse_integer(ends.back()).value_or(-1);
  if (ends.size() != 2 || first < 0 || end <= first) {
    options.fail("trace-window", in_quotes(options.text("trace-window")) +
                                     " is not two rising clocks, such as 30:50");
  }
  trace.first_clock = first;
  trace.end_clock = end;
  return trace;
}

void add_to_config(const TraceSettings& trace, Json& config) {
  config["vcd"] = or_null(trace.vcd_path);
  config["fst"] = or_null(trace.fst_path);
  config["saif"] = or_null(trace.saif_path);
  const bool windowed = trace.end_clock != TraceSettings().end_clock;
  config["trace_window"] =
      windowed ? Json(fmt::format("{}:{}", trace.first_clock, trace.end_clock)) : Json();
  config["trace_memories"] = trace.memories;
  config["trace_ports"] = trace.wires;
  config["trace_all"] = trace.all_nets;
  config["period"] = number(static_cast<double>(trace.period_ps) / 1000);
}

void check_output_paths(const Options& options, std::vector<std::string> other_inputs) {
  const std::vector<std::string> names = {"output", "save-input", "frame-log", "toggles", "report",
                                          "vcd",    "fst",        "saif",      "netlist", "save"};
  for (const char* name : {"config", "input", "liberty", "ram-liberty"}) {
    for (const std::string& path : options.all(name)) other_inputs.push_back(path);
  }
  std::vector<std::string> read;
  for (const std::string& input : other_inputs) {
    if (input.empty()) continue;
    for (const std::string& path : files_behind(input))
      read.push_back(path == "-" ? "/dev/stdin" : path);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!options.given(names[i])) continue;
    const std::string path = options.text(names[i]);
    if (is_standard_output(path))
      options.fail(names[i], "standard output belongs to the report; name a file");
    for (std::size_t other = 0; other < i; ++other) {
      if (options.given(names[other]) && same_file(path, options.text(names[other]))) {
        options.fail(names[i],
                     fmt::format("{} is also --{}; choose another name", path, names[other]));
      }
    }
    for (const std::string& used : read) {
      if (same_file(path, used))
        options.fail(names[i], path + " is also an input; choose another name");
    }
  }
}

Json given_config(const Options& options, const std::vector<OptionSpec>& specs) {
  Json config = Json::object();
  for (const OptionSpec& spec : specs) {
    const std::string text = options.text(spec.name);
    const std::optional<double> value = spec.names_files() ? std::nullopt : parse_real(text);
    config[underscored(spec.name)] = spec.is_flag() ? Json(options.flag(spec.name))
                                     : value        ? number(*value)
                                                    : or_null(text);
  }
  return config;
}

std::string command_text(const Command& command, const Options& options) {
  std::string text = "fftsim " + command.name;
  std::vector<OptionSpec> specs = command.options();
  if (command.is_description(options.text("core"))) {
    text += " " + shell_word(options.text("core"));
  } else if (command.takes_core && !options.given("core")) {
    const std::vector<OptionSpec> of_cores = options_of_any_core();
    specs.insert(specs.begin(), of_cores.begin(), of_cores.end());
  } else if (command.takes_core) {
    const Core& core = find_core(options.text("core"));
    text += " " + core.name;
    specs.insert(specs.begin(), core.options.begin(), core.options.end());
  }
  for (const OptionSpec& spec : specs) {
    if (spec.is_flag()) {
      text += options.flag(spec.name) ? " --" + spec.name : "";
      continue;
    }
    for (const std::string& value : options.all(spec.name)) {
      text += spec.is_operand ? " " : " --" + spec.name + (value[0] == '-' ? "=" : " ");
      text += shell_word(value);
    }
  }
  return text;
}

}  // namespace fftsim
