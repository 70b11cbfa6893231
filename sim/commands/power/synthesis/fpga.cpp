#include "sim/commands/power/synthesis/fpga.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/base/text.h"
#include "sim/commands/power/synthesis/yosys.h"

namespace fftsim {

namespace {

FpgaFamily amd_family(const std::string& name, const std::string& title) {
  return {name,
          title,
          fmt::format("{0} -run :map_ffram\ntechmap -map word_choice.v\nopt_clean -purge\n{0} -run "
                      "map_ffram:check",
                      "synth_xilinx -noiopad -noclkbuf -family " + name),
          {{"LUT", 1}, {"SRL", 1}},
          {{"FD", 1}},
          {{"DSP", 1}},
          {{"RAM1", 1}, {"RAM2", 1}, {"RAM3", 1}, {"RAM5", 1}, {"RAM6", 1}},
          {{"RAMB18", 0.5}, {"RAMB36", 1}},
          "36 kbit",
          "t:LUT* t:INV t:MUXF* t:CARRY*"};
}

double weight_of(const std::string& cell, const FpgaFamily::Weights& weights) {
  for (const auto& [start, weight] : weights) {
    if (starts_with(cell, start)) return weight;
  }
  return 0;
}

}  // namespace

const std::vector<FpgaFamily>& fpga_families() {
  static const std::vector<FpgaFamily> families = {amd_family("xc7", "AMD 7-series"),
                                                   amd_family("xcup", "AMD UltraScale+"),
                                                   {"ecp5",
                                                    "Lattice ECP5",
                                                    "synth_ecp5 -run :check",
                                                    {{"LUT4", 1}, {"CCU2C", 2}},
                                                    {{"TRELLIS_FF", 1}},
                                                    {{"MULT18X18", 1}},
                                                    {{"TRELLIS_DPR16X4", 1}},
                                                    {{"DP16KD", 1}, {"PDPW16KD", 1}},
                                                    "18 kbit",
                                                    "t:LUT4 t:CCU2C t:PFUMX t:L6MUX21"},
                                                   {"ice40",
                                                    "Lattice iCE40 UltraPlus",
                                                    "synth_ice40 -dsp -run :check",
                                                    {{"SB_LUT4", 1}},
                                                    {{"SB_DFF", 1}},
                                                    {{"SB_MAC16", 1}},
                                                    {},
                                                    {{"SB_RAM40", 1}},
                                                    "4 kbit",
                                                    "t:SB_LUT4 t:SB_CARRY"}};
  return families;
}

FpgaUse synthesize_fpga(const Elaboration& design, const FpgaFamily& family) {
  const YosysJob job(
      yosys_file("fpga.ys", {{"synthesis", family.synthesis}, {"levels", family.levels}}),
      {{"design.il", design.rtlil}, {"word_choice.v", yosys_file("word_choice.v")}});
  const std::string said =
      job.result(fmt::format("synthesizing {} for {}", design.top, family.title));

  // The statistics come first, and then "Longest topological path in TOP (length=N):".
  const nlohmann::json json =
      nlohmann::json::parse(said.substr(0, said.find("\n}") + 2), nullptr, false);
  const nlohmann::json::json_pointer place("/design/num_cells_by_type");
  const std::string mark = "(length=";
  if (!json.contains(place) || said.find(mark) == std::string::npos) {
    throw SystemError(
        "this version of Yosys lists no FPGA cells that fftsim can read; power can do without "
        "them, with --no-fpga");
  }

  FpgaUse use;
  use.family = &family;
  use.logic_levels = std::max(0L, std::stol(said.substr(said.find(mark) + mark.size(), 9)));
  for (const auto& [cell, number] : json[place].items()) {
    if (starts_with(cell, "$")) continue;  // Yosys's own bookkeeping
    const std::uint64_t count = use.cells[cell] = number;
    const auto among = [&, &cell = cell](const FpgaFamily::Weights& weights) {
      return count * std::llround(std::ceil(weight_of(cell, weights)));
    };
    use.lut += among(family.luts);
    use.ff += among(family.flip_flops);
    use.dsp += among(family.multipliers);
    use.lut_ram += among(family.lut_rams);
    use.ram += among(family.lut_rams) + among(family.block_rams);
    use.block_ram += static_cast<double>(count) * weight_of(cell, family.block_rams);
  }
  return use;
}

}  // namespace fftsim
