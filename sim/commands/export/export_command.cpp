#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/commands/commands.h"
#include "sim/commands/export/export.h"
#include "sim/commands/run/output_options.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/run/stimulus_options.h"
#include "sim/report/run_json.h"

namespace fftsim {
namespace {

ExitStatus export_core(const Options& given) {
  if (!given.given("dir")) given.fail("dir", "name the folder to write");
  const auto roms = given.choice<RomStyle>(
      "rom", {{"initial", RomStyle::kInitial}, {"tables", RomStyle::kTables}});
  Options options = given;
  options.set("engine", "fast");
  options.set("no-toggles", "true");
  RunRequest request(options);
  if (!options.given("frames") && !options.given("input")) {
    const std::size_t frames = std::max<std::size_t>(4, request.design->format().plan.size());
    request.settings.stimulus.frames = frames;
    request.options.set("frames", std::to_string(frames));
  }
  const std::string folder = options.text("dir");
  const ExportResult result = export_design(*request.design, request.settings, roms, folder,
                                            command_text(export_command(), request.options));
  const FrameTimes& timing = result.smooth.times;
  if (options.flag("json")) {
    print({{"schema", 1},
           {"core", request.core.name},
           {"verdict", result.vectors.passed() ? "pass" : "fail"},
           {"config", request.config()},
           {"dir", folder},
           {"files", result.files},
           {"frames", result.vectors.findings.frames},
           {"output_scale", output_scale_json(result.vectors)},
           {"latency",
            {{"first_out", number(timing.first_out.mean())},
             {"last_out", number(timing.last_out.mean())},
             {"frame_interval", number(timing.frame_interval.mean())}}}});
  } else if (result.vectors.passed()) {
    print_text(
        fmt::format("{}\n\nWrote {} to {}, with vectors for {}. DATASHEET.md describes the core.\n"
                    "Test it with: make -C {} icarus verilator\n",
                    request.design->title(), counted(result.files.size(), "file"), folder,
                    counted(result.vectors.findings.frames, "frame"), shell_word(folder)));
  }
  return result.vectors.conclude();
}

}  // namespace

Command export_command() {
  std::vector<OptionSpec> vectors = without(stimulus_options(), {"input-gaps", "output-stalls"});
  for (OptionSpec& spec : vectors) {
    if (spec.name == "frames")
      spec.help = "Frames in the vectors (default: 4 or the whole plan, or the whole file)";
  }
  return {
      "export",
      "Write a core as stand-alone RTL with a self-checking testbench",
      {"fftsim export parallel --dir fft64",
       "fftsim export sdf --size 256 --rom tables --dir fft256",
       "fftsim export prime --size 139 --input capture.sc16 --frames 20 --dir dft139"},
      {{"Export",
        {{"dir", "D", "The folder: a new or empty one, or an earlier export", "",
          OptionSpec::kPath},
         {"rom", "KIND",
          "initial: the RTL computes its ROMs in initial blocks; or tables: they are constants, as "
          "an ASIC flow needs",
          "initial"},
         {"input-gaps", "P", "The chance in a clock that the testbench has no data", "0.25"},
         {"output-stalls", "P", "The chance in a clock that the testbench is not ready", "0.25"}}},
       {"Vectors", vectors}},
      export_core,
      true};
}

}  // namespace fftsim
