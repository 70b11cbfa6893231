#include "sim/cli/run_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "sim/io/formats.h"
#include "sim/io/frame_writer.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

constexpr std::int64_t kMostCount = 1'000'000'000'000;
constexpr std::uint64_t kDefaultFrames = 100;

const Choices<EngineKind> kEngines = {{"cosim", EngineKind::kCosim},
                                      {"systemc", EngineKind::kSystemc},
                                      {"rtl", EngineKind::kRtl},
                                      {"fast", EngineKind::kFast}};
const Choices<Layout::Decimal> kDecimals = {{"auto", Layout::Decimal::kAuto},
                                            {"point", Layout::Decimal::kPoint},
                                            {"comma", Layout::Decimal::kComma}};

/// Refuses each of `names` that is given: it would have no effect.
void refuse(const Options& options, std::initializer_list<const char*> names,
            const std::string& cause) {
  for (const char* name : names) {
    if (options.given(name) && options.text(name) != "false") options.fail(name, cause);
  }
}

SignalSettings read_signal(const Options& options, std::size_t frame_size) {
  SignalSettings signal;
  try {
    signal = parse_signal(options.text("signal"), frame_size);
  } catch (const std::invalid_argument& error) {
    options.fail("signal", error.what());
  }
  signal.amplitude = options.real("amplitude", 0, 1);
  signal.seed = options.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  return signal;
}

FileSettings read_file(const Options& options, std::size_t frame_size) {
  FileSettings file;
  file.path = options.text("input");
  if (options.given("format")) {
    Choices<std::string> formats;
    for (const std::string& name : format_names()) formats.emplace_back(name, name);
    file.format = options.choice("format", formats);
  }
  file.layout = {{}, options.choice("decimal", kDecimals), frame_size};
  if (options.given("channels")) {
    const std::string expected = "one column or two, counting from 0, such as 1,2";
    const std::vector<int> channels =
        options.integers("channels", options.text("channels"), expected);
    if (channels.size() > 2 || channels.front() < 0 || channels.back() < 0) {
      options.fail("channels", in_quotes(options.text("channels")) + " is not " + expected);
    }
    file.layout.channels = channels;
  }
  file.auto_scale = options.text("full-scale") == "auto";
  if (options.given("full-scale") && !file.auto_scale) {
    file.full_scale = parse_real(options.text("full-scale"));
    if (file.full_scale.value_or(0) < 1e-300) {
      options.fail("full-scale",
                   in_quotes(options.text("full-scale")) + " is not auto or a number above 0");
    }
  }
  return file;
}

StimulusSettings read_stimulus(const Options& options, const StreamFormat& format) {
  const std::size_t frame_size = format.transform_size();
  StimulusSettings stimulus{
      read_signal(options, frame_size),
      std::nullopt,
      {format.frame_samples, 0, format.frame_samples, std::nullopt, format.ports.is_stream},
      format.overlap};
  if (format.ports.is_stream) {
    refuse(options, {"hop"},
           "this core takes one unbroken stream and cuts its own frames; leave it out");
  }
  if (options.given("input")) {
    refuse(options, {"signal"}, "give it or --input, not both");
    refuse(options, {"amplitude"}, "it is for a generated signal; scale a file with --full-scale");
    stimulus.file = read_file(options, frame_size);
  } else {
    refuse(options, {"format", "channels", "full-scale", "decimal"},
           "it describes a file, so it needs --input");
    stimulus.framing.frames = kDefaultFrames;
  }
  stimulus.framing.skip = options.integer("skip", 0, kMostCount);
  if (options.given("hop")) stimulus.framing.hop = options.integer("hop", 1, kMostCount);
  if (options.given("frames")) stimulus.framing.frames = options.integer("frames", 1, kMostCount);
  return stimulus;
}

TraceSettings read_trace(const Options& options) {
  if (!options.given("vcd"))
    refuse(options, {"trace-window", "trace-memories"}, "it needs a waveform; add --vcd FILE");
  TraceSettings trace;
  trace.period_ps = std::llround(options.real("period", 0.002, 1e6) * 1000);
  trace.memories = options.flag("trace-memories");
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

RunSettings::Injection read_injection(const Options& options, const Design& design) {
  const std::vector<std::string> parts = split(options.text("inject"), ':');
  const std::int64_t clock = parse_integer(parts.back()).value_or(-1);
  if (parts.size() != 2 || clock < 0) {
    options.fail("inject",
                 in_quotes(options.text("inject")) + " is not BLOCK:CLOCK, such as output_port:40");
  }
  const auto model = design.fast_model();
  std::vector<std::string> names;
  for (const BlockState& block : model->probe().blocks) names.push_back(block.name);
  if (std::count(names.begin(), names.end(), parts[0]) == 0) {
    options.fail("inject", in_quotes(parts[0]) + " is not " + alternatives(names));
  }
  return {parts[0], static_cast<std::uint64_t>(clock)};
}

/// No file may be written over one that is read, or written twice.
void check_paths(const Options& options, const Design& design) {
  const std::vector<std::string> names = {"config",     "input",   "output",
                                          "save-input", "toggles", "vcd"};
  for (std::size_t i = 2; i < names.size(); ++i) {
    if (!options.given(names[i])) continue;
    const std::string path = options.text(names[i]);
    if (path == "-") options.fail(names[i], "standard output belongs to the report; name a file");
    for (const std::string& used : design.input_paths()) {
      if (!used.empty() && same_file(path, used)) {
        options.fail(names[i], path + " is also an input of the core; choose another name");
      }
    }
    for (std::size_t other = 0; other < i; ++other) {
      const std::string used = options.text(names[other]);
      if (!used.empty() && same_file(path, used == "-" ? "/dev/stdin" : used)) {
        options.fail(names[i],
                     fmt::format("{} is also --{}; choose another name", path, names[other]));
      }
    }
  }
  for (const char* name : {"output", "save-input"}) {
    if (options.given(name)) FrameWriter::format_of(options.text(name));
  }
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

}  // namespace

std::vector<OptionGroup> run_option_groups() {
  constexpr auto kPath = OptionSpec::kPath;
  return {
      {"Engine and checks",
       {{"engine", "ENGINE", "cosim: SystemC and RTL in lockstep; or systemc, rtl or fast",
         "cosim"},
        {"min-sqnr", "DB", "Fail below this SQNR"},
        {"fail-on-overflow", "", "Fail if anything overflows"},
        {"inject", "BLOCK:CLOCK",
         "Flip a data bit in that block of the clocked model, to see the checks catch it"},
        {"random-start", "SEED",
         "With --engine rtl: start from random state, to show a missing reset"}}},
      {"Stimulus",
       {{"signal", "NAME", signal_choices(), "noise"},
        {"amplitude", "A", "Of the signal, as a fraction of full scale", "0.5"},
        {"seed", "S", "Of the signal, the gaps and the stalls", "1"},
        {"frames", "F", "Frames to run (default: 100, or the whole file)"},
        {"input", "FILE", "Take the samples from a file, or - for standard input", "", kPath},
        {"format", "FORMAT",
         "txt, csv, npy, or raw ci16 (sc16, cs16), ci8, cu8, cf32, cf64 (default: by extension or "
         "content)"},
        {"channels", "I,Q", "The columns to take, counting from 0; one for real data"},
        {"decimal", "MARK", "The decimal mark in text: point, comma or auto", "auto"},
        {"full-scale", "X", "The file's value for full scale; auto puts its peak at half of it"},
        {"skip", "S", "Samples before the first frame", "0"},
        {"hop", "S", "Samples from frame start to frame start (default: the size)"},
        {"input-gaps", "P", "The chance in a clock that the source has no data", "0"},
        {"output-stalls", "P", "The chance in a clock that the sink is not ready", "0"},
        {"reset-at", "C", "Reset at this clock and start the stimulus again"}}},
      {"Files",
       {{"output", "FILE", "The bins in natural order, as .txt or .npy", "", kPath},
        {"save-input", "FILE", "The frames that went in, as .txt or .npy", "", kPath},
        {"toggles", "FILE.csv", "The toggles of each block in each clock", "", kPath},
        {"no-toggles", "", "Do not count toggles, which is faster"},
        {"vcd", "FILE", "A waveform of the ports and every register", "", kPath},
        {"trace-window", "A:B", "Show only the clocks from A to just before B"},
        {"trace-memories", "", "Show the memories' cells too"},
        {"period", "NS", "The clock period in the waveform, to 1 ps", "10"}}},
  };
}

RunSettings read_run_settings(Options options, const Design& design) {
  for (const OptionGroup& group : run_option_groups()) options.use_defaults(group.options);
  RunSettings settings;
  settings.engine = options.choice("engine", kEngines);
  settings.stimulus = read_stimulus(options, design.format());
  settings.traffic = {options.real("input-gaps", 0, 0.999), options.real("output-stalls", 0, 0.999),
                      settings.stimulus.signal.seed, std::nullopt, design.reconfigurations()};
  if (options.given("reset-at"))
    settings.traffic.reset_at = options.integer("reset-at", 0, kMostCount);

  if (settings.engine == EngineKind::kRtl) {
    refuse(options, {"inject"},
           "it changes the clocked model, which --engine rtl does not run; use cosim");
  } else {
    refuse(options, {"random-start"}, "it needs --engine rtl");
  }
  if (options.given("inject")) settings.injection = read_injection(options, design);
  if (options.given("random-start")) {
    settings.random_start =
        static_cast<int>(options.integer("random-start", 1, std::numeric_limits<int>::max()));
  }
  if (options.given("min-sqnr")) settings.min_sqnr_db = options.real("min-sqnr", -1000, 1000);
  settings.fail_on_overflow = options.flag("fail-on-overflow");
  settings.count_toggles = !options.flag("no-toggles");
  if (!settings.count_toggles) refuse(options, {"toggles"}, "give it or --no-toggles, not both");

  check_paths(options, design);
  settings.output_path = options.text("output");
  settings.saved_input_path = options.text("save-input");
  settings.toggles_path = options.text("toggles");
  settings.vcd_path = options.text("vcd");
  settings.trace = read_trace(options);
  return settings;
}

void add_to_config(const RunSettings& settings, Json& config) {
  const StimulusSettings& stimulus = settings.stimulus;
  config["engine"] = name_of(kEngines, settings.engine);
  if (const std::optional<FileSettings>& file = stimulus.file) {
    config["input"] = file->path;
    config["format"] = or_null(file->format);
    config["channels"] = file->layout.channels.empty() ? Json() : Json(file->layout.channels);
    config["decimal"] = name_of(kDecimals, file->layout.decimal);
    config["full_scale"] = file->auto_scale ? Json("auto") : or_null(file->full_scale);
  } else {
    config["signal"] = stimulus.signal.text();
    config["amplitude"] = number(stimulus.signal.amplitude);
  }
  config["seed"] = stimulus.signal.seed;
  config["frames"] = or_null(stimulus.framing.frames);
  config["skip"] = stimulus.framing.skip;
  config["hop"] = stimulus.framing.hop;
  config["input_gaps"] = number(settings.traffic.gaps);
  config["output_stalls"] = number(settings.traffic.stalls);
  config["reset_at"] = or_null(settings.traffic.reset_at);
  const auto& injection = settings.injection;
  config["inject"] =
      injection ? Json(fmt::format("{}:{}", injection->block, injection->clock)) : Json();
  config["random_start"] = settings.random_start != 0 ? Json(settings.random_start) : Json();
  config["min_sqnr"] = or_null(settings.min_sqnr_db);
  config["fail_on_overflow"] = settings.fail_on_overflow;
  config["no_toggles"] = !settings.count_toggles;
  config["output"] = or_null(settings.output_path);
  config["save_input"] = or_null(settings.saved_input_path);
  config["toggles"] = or_null(settings.toggles_path);
  config["vcd"] = or_null(settings.vcd_path);
  const TraceSettings& trace = settings.trace;
  const bool windowed = trace.end_clock != TraceSettings().end_clock;
  config["trace_window"] =
      windowed ? Json(fmt::format("{}:{}", trace.first_clock, trace.end_clock)) : Json();
  config["trace_memories"] = trace.memories;
  config["period"] = number(static_cast<double>(trace.period_ps) / 1000);
}

}  // namespace fftsim
