#include "sim/commands/power/power_options.h"

namespace fftsim {

OptionSpec family_option() {
  return {"family", "NAME", "The FPGA: xc7, xcup, ecp5 or ice40", fpga_families().front().name};
}

OptionGroup synthesis_options() {
  constexpr auto kPaths = OptionSpec::kPaths;
  return {
      "Synthesis",
      {{"clock", "MHZ", "Give the power at this clock, and say whether the longest path meets it"},
       {"liberty", "FILE.lib...",
        "The cell library, in one file or several, which may be gzipped (default: OSU's for 0.18 "
        "um)",
        "", kPaths},
       {"dont-use", "PATTERN", "Ban the cells with such names, as in 'SDF*'; it may be repeated",
        "", OptionSpec::kRepeated},
       {"ram", "KIND", "auto: memories of 4,096 bits or more are macros; or flops", "auto"},
       {"ram-liberty", "FILE.lib...", "The macros to build them from (default: a model)", "",
        kPaths},
       {"glitches", "", "Simulate with the cells' delays, which takes longer"},
       {"no-clock-gating", "", "Clock every register on every edge"},
       family_option().overriding({"no-fpga"}),
       OptionSpec{"no-fpga", "", "Leave out the FPGA's resource counts, which saves a synthesis"}
           .overriding({"family"}),
       {"netlist", "FILE.v", "Write the netlist that is simulated", "", OptionSpec::kPath}}};
}

const FpgaFamily& read_family(const Options& options) {
  Choices<const FpgaFamily*> choices;
  for (const FpgaFamily& family : fpga_families()) choices.emplace_back(family.name, &family);
  return *options.choice("family", choices);
}

PowerSettings::PowerSettings(const Options& options)
    : liberty_paths(options.all("liberty")),
      banned_cells(options.all("dont-use")),
      ram_paths(options.all("ram-liberty")),
      uses_macros(options.choice<bool>("ram", {{"auto", true}, {"flops", false}})),
      gate_clocks(!options.flag("no-clock-gating")),
      glitches(options.flag("glitches")),
      family(options.flag("no-fpga") ? nullptr : &read_family(options)),
      netlist_path(options.text("netlist")) {
  if (options.given("clock")) clock_mhz = options.real("clock", 0.001, 100'000);
  if (!uses_macros) options.refuse({"ram-liberty"}, "--ram flops uses no macros");
  if (family == nullptr) options.refuse({"family"}, "give it or --no-fpga, not both");
}

void PowerSettings::add_to(Json& config) const {
  const auto listed = [](const std::vector<std::string>& values) {
    return values.empty() ? Json() : values.size() == 1 ? Json(values[0]) : Json(values);
  };
  config["clock"] = clock_mhz ? number(*clock_mhz) : Json();
  config["liberty"] = listed(liberty_paths);
  config["dont_use"] = listed(banned_cells);
  config["ram"] = uses_macros ? "auto" : "flops";
  config["ram_liberty"] = listed(ram_paths);
  config["glitches"] = glitches;
  config["netlist"] = or_null(netlist_path);
  config["no_clock_gating"] = !gate_clocks;
  config["family"] = family != nullptr ? Json(family->name) : Json();
  config["no_fpga"] = family == nullptr;
}

}  // namespace fftsim
