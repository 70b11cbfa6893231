#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/commands/commands.h"
#include "sim/commands/power/fpga_report.h"
#include "sim/commands/power/power_options.h"

namespace fftsim {

namespace {

ExitStatus map_to_fpga(const Options& options) {
  const FpgaFamily& family = read_family(options);
  const std::string name = options.text("core");
  Json json = {{"schema", 1}, {"verdict", "pass"}};
  std::string title;
  FpgaUse use;
  if (fpga_command().is_description(name)) {
    const Description description(name);
    title = description.top;
    json["config"] = {{"top", description.top}, {"file", name}};
    use = synthesize_fpga(elaborate(description), family);
  } else {
    const std::unique_ptr<Design> design = find_core(name).configure(options);
    title = design->title();
    json["core"] = name;
    json["config"] = design->config();
    use = synthesize_fpga(elaborate(*design), family);
  }

  if (options.flag("json")) {
    json["config"]["family"] = family.name;
    json["fpga"] = fpga_json(use);
    print(json);
    return kPassed;
  }
  Rows cells = {{"cell", "count"}};
  for (const auto& [cell, count] : use.cells) cells.push_back({cell, grouped(count)});
  print_text(
      fmt::format("{}\n\n{}\n{}\nThese are Yosys's counts, before placement; a maker's own tools "
                  "give others.\n",
                  title, format_table(fpga_rows(use), "ll"), format_table(cells, "lr")));
  return kPassed;
}

}  // namespace

Command fpga_command() {
  return {"fpga",
          "Count what a core, or your FILE.toml, takes of an FPGA",
          {"fftsim fpga sdf --size 4096", "fftsim fpga fft.toml --family ecp5 --json"},
          {{"Synthesis", {family_option()}}},
          map_to_fpga,
          true,
          true};
}

}  // namespace fftsim
