#include "sim/commands/run/run_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <utility>

#include "sim/base/json.h"
#include "sim/base/text.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/stimulus_options.h"
#include "sim/io/frame_writer.h"

namespace fftsim {
namespace {

const Choices<EngineKind> kEngines = {{"cosim", EngineKind::kCosim},
                                      {"systemc", EngineKind::kSystemc},
                                      {"rtl", EngineKind::kRtl},
                                      {"fast", EngineKind::kFast},
                                      {"golden", EngineKind::kGolden}};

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

void read_checks(const Options& options, const Design& design, RunSettings& settings) {
  if (settings.engine == EngineKind::kGolden) {
    options.refuse({"inject", "random-start", "reset-at", "toggles", "hot", "vcd", "fst", "saif"},
                   "--engine golden has no clocks; use fast");
    if (settings.traffic.gaps > 0 || settings.traffic.stalls > 0)
      options.refuse({"input-gaps", "output-stalls"}, "--engine golden has no clocks; use fast");
  }
  if (settings.engine == EngineKind::kRtl) {
    options.refuse({"inject"},
                   "it changes the clocked model, which --engine rtl does not run; use cosim");
  } else {
    options.refuse({"random-start"}, "it needs --engine rtl");
  }
  if (options.given("inject")) settings.injection = read_injection(options, design);
  if (options.given("random-start")) {
    settings.random_start =
        static_cast<int>(options.integer("random-start", 1, std::numeric_limits<int>::max()));
  }
  settings.min_sqnr_db = read_min_sqnr(options);
  settings.min_source_sqnr_db = read_min_sqnr(options, "min-source-sqnr");
  if (options.given("threads"))
    settings.threads = static_cast<int>(options.integer("threads", 1, 1024));
  if (options.flag("one-thread")) {
    options.refuse({"threads"}, "give it or --one-thread, not both");
    settings.threads = 1;
  }
  settings.fail_on_overflow = options.flag("fail-on-overflow");
  if (settings.engine == EngineKind::kSystemc || settings.engine == EngineKind::kFast)
    options.refuse({"trace-all"}, "only the RTL has nets; use --engine cosim or rtl");
}

}  // namespace

std::vector<OptionGroup> run_option_groups(const std::string& default_engine) {
  constexpr auto kPath = OptionSpec::kPath;
  std::vector<OptionSpec> stimulus = stimulus_options();
  stimulus.push_back({"reset-at", "C", "Reset at this clock and start the stimulus again"});
  return {
      {"Engine and checks",
       {{"engine", "ENGINE",
         "cosim: SystemC and RTL in lockstep; or systemc, rtl or fast; or golden, which has no "
         "clocks",
         default_engine},
        OptionSpec{
            "threads", "T",
            "Use at most so many; the results are the same (default: one for each processor)"}
            .overriding({"one-thread"}),
        OptionSpec{"one-thread", "", "The same as --threads 1"}.overriding({"threads"}),
        {"min-sqnr", "DB", "Fail below this SQNR"},
        {"min-source-sqnr", "DB", "The same against the input before it is rounded to the word"},
        {"fail-on-overflow", "", "Fail if anything overflows"},
        {"inject", "BLOCK:CLOCK",
         "Flip a data bit in that block of the clocked model, to see the checks catch it"},
        {"random-start", "SEED",
         "With --engine rtl: start from random state, to show a missing reset"}}},
      {"Stimulus", stimulus},
      {"Files",
       {{"output", "FILE",
         "The bins in natural order, as .txt or .npy; in two dimensions also .png", "", kPath},
        {"save-input", "FILE", "The frames that went in, as .txt or .npy", "", kPath},
        {"frame-log", "FILE.csv", "The clocks, overflows and SQNR of each frame", "", kPath},
        OptionSpec{"toggles", "FILE.csv", "The toggles of each block in each clock", "", kPath}
            .overriding({"no-toggles"}),
        OptionSpec{"hot", "K", "Name the K registers with the most toggles"}.overriding(
            {"no-toggles"}),
        OptionSpec{"no-toggles", "", "Do not count toggles, which is faster"}.overriding(
            {"toggles", "hot"}),
        {"report", "FILE.html", "One page with the results and their plots", "", kPath},
        {"sample-rate", "HZ", "For the page's axes (default: that of a WAV or SigMF file)"}}},
      {"Waveforms", waveform_options()},
  };
}

std::vector<OptionSpec> judging_options() {
  return {
      {"direction", "WAY",
       "forward or inverse: what the core computes, where the data leaves a doubt"},
      {"min-sqnr", "DB", "Fail below this SQNR"},
      {"report", "FILE.html", "One page with the results and their plots", "", OptionSpec::kPath}};
}

std::optional<bool> read_inverse(const Options& options) {
  if (!options.given("direction")) return std::nullopt;
  return options.choice<bool>("direction", {{"forward", false}, {"inverse", true}});
}

std::optional<double> read_min_sqnr(const Options& options, const std::string& name) {
  if (!options.given(name)) return std::nullopt;
  return options.real(name, -1000, 1000);
}

TrafficSettings read_traffic(const Options& options) {
  TrafficSettings traffic;
  traffic.gaps = options.real("input-gaps", 0, 0.999);
  traffic.stalls = options.real("output-stalls", 0, 0.999);
  traffic.seed = options.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  if (options.given("reset-at")) traffic.reset_at = options.integer("reset-at", 0, kMostCount);
  return traffic;
}

void read_run_files(const Options& options, const std::vector<std::string>& other_inputs,
                    bool output_is_2d, RunSettings& settings) {
  check_output_paths(options, other_inputs);
  settings.frame_paths.output = options.text("output");
  settings.frame_paths.saved_input = options.text("save-input");
  if (options.given("output")) FrameWriter::format_of(settings.frame_paths.output, output_is_2d);
  if (options.given("save-input")) FrameWriter::format_of(settings.frame_paths.saved_input, false);
  settings.count_toggles = !options.flag("no-toggles");
  if (!settings.count_toggles)
    options.refuse({"toggles", "hot"}, "give it or --no-toggles, not both");
  if (options.given("hot")) settings.hot_registers = options.integer("hot", 1, 1'000'000);
  if (options.given("sample-rate")) settings.sample_rate = options.real("sample-rate", 1e-6, 1e15);
  settings.frame_paths.frame_log = options.text("frame-log");
  settings.toggles_path = options.text("toggles");
  settings.report_path = options.text("report");
  settings.trace = read_trace(options);
}

RunSettings golden_settings(const RunSettings& settings) {
  RunSettings golden;
  golden.engine = EngineKind::kGolden;
  golden.stimulus = settings.stimulus;
  golden.threads = settings.threads;
  return golden;
}

std::unique_ptr<Design> design_if_valid(const Core& core, const Options& options) {
  try {
    return core.configure(options);
  } catch (const InputError&) {
    return nullptr;
  }
}

RunRequest::RunRequest(Options given)
    : options(std::move(given)), core(find_core(options.text("core"))) {
  for (const OptionGroup& group : run_option_groups()) options.use_defaults(group.options);
  std::optional<FileSettings> file = open_input(options);
  const bool takes_arrays = file && has_option(core.options, "dims");
  if (takes_arrays) adopt_shape(*file, options);
  design = core.configure(options);
  const StreamFormat format = design->format();
  if (takes_arrays) file->layout.frame_shape = format.input_shape;

  settings.engine = options.choice("engine", kEngines);
  settings.stimulus = read_stimulus(options, format, std::move(file));
  settings.traffic = read_traffic(options);
  settings.tables = design->reconfigurations();
  read_checks(options, *design, settings);
  read_run_files(options, design->input_paths(), format.output_shape.size() == 2, settings);
}

bool RunRequest::can_repeat() const {
  const std::vector<std::string> paths = design->input_paths();
  const auto stays = [](const std::string& path) {
    return path.empty() || std::filesystem::is_regular_file(path);
  };
  const std::optional<FileSettings>& file = settings.stimulus.file;
  return std::all_of(paths.begin(), paths.end(), stays) && !(file && file->is_pipe());
}

Json RunRequest::config() const {
  Json config = design->config();
  config["engine"] = name_of(kEngines, settings.engine);
  add_to_config(settings.stimulus, config);
  config["input_gaps"] = number(settings.traffic.gaps);
  config["output_stalls"] = number(settings.traffic.stalls);
  config["reset_at"] = or_null(settings.traffic.reset_at);
  const auto& injection = settings.injection;
  config["inject"] =
      injection ? Json(fmt::format("{}:{}", injection->block, injection->clock)) : Json();
  config["random_start"] = settings.random_start != 0 ? Json(settings.random_start) : Json();
  config["min_sqnr"] = or_null(settings.min_sqnr_db);
  config["min_source_sqnr"] = or_null(settings.min_source_sqnr_db);
  config["fail_on_overflow"] = settings.fail_on_overflow;
  config["threads"] = options.given("threads") ? Json(settings.threads) : Json();
  config["one_thread"] = options.flag("one-thread");
  config["no_toggles"] = !settings.count_toggles;
  config["hot"] = settings.hot_registers > 0 ? Json(settings.hot_registers) : Json();
  config["sample_rate"] = settings.sample_rate ? number(*settings.sample_rate) : Json();
  config["output"] = or_null(settings.frame_paths.output);
  config["save_input"] = or_null(settings.frame_paths.saved_input);
  config["frame_log"] = or_null(settings.frame_paths.frame_log);
  config["toggles"] = or_null(settings.toggles_path);
  config["report"] = or_null(settings.report_path);
  add_to_config(settings.trace, config);
  return config;
}

}  // namespace fftsim
