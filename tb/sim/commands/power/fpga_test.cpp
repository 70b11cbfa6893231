#include "tb/sim/commands/power/power_fixture.h"

namespace fftsim::tb {
namespace {

class FpgaSlow : public PowerTest, public testing::WithParamInterface<const char*> {};

// A product of 16 by 16 bits goes into a large RAM, and a small one is read without a clock.
TEST_P(FpgaSlow, CountsEachKindOfResourceApart) {
  write("mix.v", R"(module mix (input ck, input [15:0] a, b, output reg [31:0] y, output [3:0] z);
      reg [31:0] large_ram [0:1023];
      reg [3:0] small_ram [0:15];
      reg [9:0] count = 0;
      always @(posedge ck) begin
        count <= count + 1;
        large_ram[count] <= a * b;
        y <= large_ram[a[9:0]];
        small_ram[count[3:0]] <= b[3:0];
      end
      assign z = small_ram[a[3:0]];
    endmodule)");
  write("mix.toml", R"(sources = ["mix.v"]
    top = "mix"
    size = 4
    ports = {clock = "ck", in_re = "a", in_im = "b", out_data = "y", packing = "re_low"})");
  const std::string family = GetParam();
  const Json fpga = report("fpga mix.toml --family " + family)["fpga"];
  EXPECT_EQ(fpga["family"], family);
  EXPECT_EQ(fpga["dsp"], 1);
  EXPECT_EQ(fpga["block_ram"], family == "ice40" ? 8 : family == "ecp5" ? 2 : 1);
  EXPECT_EQ(fpga["lut_ram"], family == "ice40" ? 0 : 1);
  EXPECT_EQ(fpga["ram"], fpga["block_ram"].get<int>() + fpga["lut_ram"].get<int>());
  EXPECT_GE(fpga["ff"], 10);
  EXPECT_GE(fpga["logic_levels"], 2);
  EXPECT_LE(fpga["logic_levels"], 12);
}

INSTANTIATE_TEST_SUITE_P(Families, FpgaSlow, testing::Values("xc7", "xcup", "ecp5", "ice40"));

TEST_F(Power, FpgaTakesOnlyItsOwnOptions) {
  expect_refusal("fpga sdf --family xc9", "is not xc7, xcup, ecp5 or ice40");
  expect_refusal("fpga sdf --frames 2", "fpga has no option '--frames'");
  expect_refusal("fpga missing.toml", "missing.toml: cannot open");
  expect_refusal("fpga fft.toml --size 64", "gives the core's parameters itself");
}

}  // namespace
}  // namespace fftsim::tb
