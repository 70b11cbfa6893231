#include "sim/commands/power/fpga_report.h"

#include <fmt/format.h>

#include "sim/base/text.h"

namespace fftsim {

Json fpga_json(const FpgaUse& use) {
  return {{"family", use.family->name},
          {"lut", use.lut},
          {"ff", use.ff},
          {"dsp", use.dsp},
          {"ram", use.ram},
          {"lut_ram", use.lut_ram},
          {"block_ram", number(use.block_ram)},
          {"logic_levels", use.logic_levels},
          {"cells", use.cells}};
}

Rows fpga_rows(const FpgaUse& use) {
  return {
      {"FPGA", fmt::format("{}: {}, {}, {}", use.family->title, counted(use.lut, "LUT"),
                           counted(use.ff, "flip-flop"), counted(use.dsp, "DSP"))},
      {"", fmt::format("{} block RAM{} of {}, {}, {}", amount(use.block_ram),
                       use.block_ram == 1 ? "" : "s", use.family->block,
                       counted(use.lut_ram, "LUT RAM"), counted(use.logic_levels, "logic level"))}};
}

}  // namespace fftsim
