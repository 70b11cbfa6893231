#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/commands/power/liberty/ram_model.h"
#include "tb/sim/commands/power/power_fixture.h"

namespace fftsim::tb {
namespace {

/// From the Liberty files of IHP's open SG13G2 kit.
struct IhpFigures {
  std::size_t words;
  std::size_t bits;
  double read_pj;
  double write_pj;
  double area;
};

constexpr std::array<IhpFigures, 5> kIhpRams = {{{64, 32, 20.36, 26.46, 52621},
                                                 {256, 16, 14.19, 18.46, 57521},
                                                 {256, 32, 26.01, 33.45, 96267},
                                                 {512, 32, 36.01, 42.32, 150650},
                                                 {1024, 32, 48.27, 58.92, 264167}}};

/// Its output buffer has 512 words of 10 bits, and no other memory has 4,096 bits.
const std::string kBufferedCore =
    "sdf --size 512 --data-bits 5 --twiddle-bits 5 --guard-bits 0 --frames 4 ";

/// A read takes 2 pJ and a write 3, or 7 with a read through the same port.
std::string ram_cell(int address_bits, int bits, double area, const char* read_address = "RA") {
  return fmt::format(R"(cell (RAM{0}X{1}) {{
      area : {2};
      memory () {{ address_width : {0}; word_width : {1}; }}
      bus (D) {{ direction : input; memory_write () {{ address : WA; clocked_on : CK; }} }}
      bus (Q) {{ direction : output; memory_read () {{ address : {3}; }} }}
      pin (CK) {{
        internal_power () {{ when : "!W & !R"; rise_power (scalar) {{ values (0.1); }} }}
        internal_power () {{ when : "W & R"; rise_power (scalar) {{ values (7); }} }}
        internal_power () {{ when : "W & !R"; rise_power (scalar) {{ values (3); }} }}
        internal_power () {{ when : "!W & R"; rise_power (scalar) {{ values (2); }} }}
      }}
    }})",
                     address_bits, bits, area, read_address);
}

std::string ram_library(const std::string& cells) {
  return "library (rams) { capacitive_load_unit (1, pf); " + cells + "}";
}

TEST_F(Power, IhpsMacrosAreReadAsTheyAreAndTheModelComesCloseToThem) {
  if (!link_data()) return;
  const CellLibrary library({path(kIhpCells)});
  for (const auto& [words, bits, read_pj, write_pj, area] : kIhpRams) {
    std::vector<std::string> warnings;
    const RamMacro real =
        read_ram_macros({path(fmt::format("data/ihp/RM_IHPSG13_2P_{}x{}_c2{}_typ_1p20V_25C.lib",
                                          words, bits, words == 64 ? "" : "_bm_bist"))},
                        warnings)
            .at(0);
    EXPECT_EQ(std::pair(real.words, real.bits), std::pair(words, bits));
    EXPECT_NEAR(real.read_pj, read_pj, 0.005);
    EXPECT_NEAR(real.write_pj, write_pj, 0.005);
    EXPECT_NEAR(real.area, area, 0.5);

    const RamMacro model = modelled_ram(words, bits, library);
    EXPECT_NEAR(model.read_pj / read_pj, 1, 0.05);
    EXPECT_NEAR(model.write_pj / write_pj, 1, 0.02);
    EXPECT_NEAR(model.area / area, 1, 0.02);
    EXPECT_NEAR(model.leakage_mw / real.leakage_mw, 1, 0.05);
    EXPECT_NEAR(model.access.at(0, 0) / real.access.within(0, 0), 1, 0.1);
  }
}

TEST_F(Power, AMacroWithOnePortIsRefused) {
  write("rams.lib", ram_library(ram_cell(9, 10, 1, "WA")));
  expect_refusal("power sdf --ram-liberty rams.lib", "their one port: RAM9X10");
  expect_refusal("power sdf --ram-liberty rams.lib --ram flops", "uses no macros");
}

TEST_F(PowerSlow, AMemoryIsTiledFromTheCheapestMacrosAndChargedForEachAccess) {
  write("a.lib", ram_library(ram_cell(10, 16, 1300) + ram_cell(9, 10, 1, "WA")));
  write("b.lib", ram_library(ram_cell(7, 4, 100) + ram_cell(6, 8, 100)));
  const Json json =
      power(kBufferedCore + "--input-gaps 0.2 --output-stalls 0.2 --ram-liberty a.lib b.lib");
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("RAM9X10"));
  ASSERT_EQ(json["area"]["macros"].size(), 1U);
  const Json& ram = json["area"]["macros"][0];
  EXPECT_EQ(ram["block"], "output_buffer");
  EXPECT_EQ(ram["macro"], "RAM7X4");
  EXPECT_EQ(ram["source"], "b.lib");
  EXPECT_EQ(ram["count"], 4 * 3);
  EXPECT_EQ(ram["um2"], 1200);
  // Each bin is written and read once, in the three macros of one row.
  EXPECT_EQ(ram["writes"], 4 * 512 * 3);
  EXPECT_EQ(ram["reads"], 4 * 512 * 3);
  EXPECT_DOUBLE_EQ(ram["pj_per_frame"], 512 * 3 * (2 + 3));
  EXPECT_GT(json["energy"]["block_kinds"]["output_buffer"]["memory"], ram["pj_per_frame"]);
}

TEST_F(PowerSlow, WithoutFilesAMacroIsAModelAndSaysSo) {
  const Json json = power(kBufferedCore + "--netlist netlist.v");
  EXPECT_EQ(json["area"]["macros"].at(0)["source"], "model");
  EXPECT_THAT(json["energy"]["left_out"].get<std::string>(), HasSubstr("a model"));
  const std::string netlist = read("netlist.v");
  write("ram.v", netlist.substr(netlist.find("endmodule") + 9));
  EXPECT_EQ(shell("iverilog -s fftsim_ram_512x10 ram.v").status, 0);
}

}  // namespace
}  // namespace fftsim::tb
