// What an export offers a flow for silicon.
#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

using testing::Not;

class AsicExport : public CoreTest {
 protected:
  ToolResult make(const std::string& target) const {
    return run_tool({{"make", "-s", target}, path("core"), "make"});
  }

  void edit(const std::string& file, const std::string& from, const std::string& to) const {
    const std::string text = read("core/" + file);
    ASSERT_THAT(text, HasSubstr(from));
    write("core/" + file, replaced(text, from, to));
  }
};

using AsicExportSlow = AsicExport;

class RomTablesSlow : public AsicExport, public testing::WithParamInterface<const char*> {};

TEST_P(RomTablesSlow, TheyNeedNoInitialAndAllMemoriesAreTheOneRam) {
  report(std::string("export --dir core --rom tables --data-bits 6 ") + GetParam());
  const std::vector<std::string> files = split(trimmed(read("core/files.f")), '\n');
  for (const std::string& file : files) {
    const std::string text = read("core/" + file);
    EXPECT_THAT(text, testing::StartsWith("`default_nettype none\n")) << file;
    EXPECT_THAT(text, Not(testing::ContainsRegex("initial|\\$cos|\\$sin|\\$rtoi|localparam real")))
        << file;
  }
  EXPECT_THAT(make("icarus").output, HasSubstr("PASS: "));
  EXPECT_EQ(make("lint").errors, "");

  const std::string script = fmt::format(
      "read_verilog -sv -defer {}; hierarchy -check -top fftsim_top; proc -norom; "
      "select -assert-none t:$meminit* t:$assert t:$dlatch; select -assert-min 1 t:$memwr*; "
      "select -assert-none t:$memwr* r:MEMID=\\words_q %d",
      fmt::join(files, " "));
  const ToolResult yosys = run_tool({{"yosys", "-q", "-p", script}, path("core"), "yosys"});
  EXPECT_EQ(yosys.status, 0) << yosys.errors;
}

INSTANTIATE_TEST_SUITE_P(Cores, RomTablesSlow,
                         testing::Values("parallel --size 32 --lanes 8 --twiddles mirrored",
                                         "filter --size 16 --lanes 4 --variant buffered",
                                         "prime --size 7 --bins 1,5 --unordered",
                                         "real-factor --size 16", "multidim --size 8",
                                         "sdf --size 32 --lanes 2 --window hann",
                                         "mixed-radix --sizes 9,16,20"));

TEST_F(AsicExportSlow, TablesRefuseOtherParameters) {
  report("export --dir core --rom tables --data-bits 6 real-factor --size 16");
  edit("fftsim_top.sv", ".TwiddleBits(16)", ".TwiddleBits(15)");
  EXPECT_THAT(make("icarus").errors, HasSubstr("no_ROM_table_has_these_parameters"));
}

TEST_F(AsicExportSlow, WhatCannotBecomeATableIsRefusedByItsPlace) {
  change_rtl("real_factor/fftsim_partner_row.sv", "endmodule", "initial $display(1);\nendmodule");
  expect_refusal("export real-factor --rom tables --dir core",
                 "fftsim_partner_row.sv:14: this initial fills no array", 3);
  expect_refusal("export real-factor --rom macros --dir core", "is not initial or tables");
}

TEST_F(AsicExportSlow, TheIntegerCosinesEqualTheRealOnes) {
  write("tb.sv", "module tb;\n" +
                     read_source(source_folder() / "sim/commands/export/templates/cosines.svh") +
                     R"(
    integer wrong = 0, tried = 0;
    initial begin
      for (int n = 3; n <= 1201; n += n < 17 ? 1 : 148)
        for (int k = -1; k <= n; k += 1 + n / 20)
          for (int bits = 4; bits <= 24; bits += 10) begin
            wrong += cosine(k, n, bits) !== fftsim_pkg::cosine(k, n, bits);
            wrong += sine(k, n, bits) !== fftsim_pkg::sine(k, n, bits);
            tried += 2;
          end
      $display("%0d wrong of over 2000: %0d", wrong, tried > 2000);
    end
  endmodule)");
  tool_output(
      {{"iverilog", "-g2012", "-o", "tb.vvp", rtl_folder() / "common/fftsim_pkg.sv", "tb.sv"},
       path(),
       "iverilog"});
  EXPECT_EQ(tool_output({{"vvp", "tb.vvp"}, path(), "iverilog"}), "0 wrong of over 2000: 1\n");
}

TEST_F(AsicExportSlow, AMacroThatKeepsTheRamsRulesPassesAndAnotherFails) {
  report("export filter --size 16 --lanes 2 --data-bits 8 --dir core");
  const std::string ram = "rtl/common/fftsim_ram.sv";
  std::string text = read("core/" + ram);
  // Like most macros it has an output latch without a reset, so the preset lies behind it.
  write("core/" + ram, text.erase(text.find("\n);\n") + 4) + R"(
    reg [Width-1:0] array[0:Depth-1], word;
    reg presets;
    always @(posedge clk_i) begin
      if (read_i) {presets, word} <= {Preset != 0 && preset_i, array[read_address_i]};
      if (write_i) array[write_address_i] <= data_i;
    end
    assign data_o = presets ? Preset : word;
  endmodule
)");
  EXPECT_THAT(make("icarus").output, HasSubstr("PASS: "));
  edit(ram, "if (read_i) {", "{");
  EXPECT_THAT(make("icarus").output, HasSubstr("FAIL: output beat"));
}

TEST_F(AsicExportSlow, AMisspeltNetIsAnError) {
  report("export real-factor --size 4 --dir core");
  edit("rtl/real_factor/fftsim_real_factor.sv", "(unused_frame_start)", "(frame_strat)");
  const ToolResult result = make("icarus");
  EXPECT_NE(result.status, 0);
  EXPECT_THAT(result.errors, HasSubstr("frame_strat"));
}

TEST_F(AsicExport, TheDataSheetTellsOfThePatentTheTableAndTheRams) {
  const std::map<std::string, std::string> tables = {
      {"parallel", "the output order: 8 words of 3 bits"},
      {"filter", "of H, which filters the result, at 128 + k"}};
  for (const Core& core : cores()) {
    SCOPED_TRACE(core.name);
    report("export " + core.name + " --frames 1 --dir core");
    const std::string sheet = read("core/DATASHEET.md");
    const bool is_patented = tables.count(core.name) != 0;
    for (const std::string& text : {sheet, read("core/fftsim_top.sv")})
      EXPECT_EQ(text.find("JP7639461B2, which is in force") != std::string::npos, is_patented);
    EXPECT_THAT(sheet, HasSubstr(is_patented ? tables.at(core.name) : "This core has no table"));
    EXPECT_THAT(sheet, HasSubstr("| Block | RAMs | Words | Bits |"));
    EXPECT_THAT(sheet, Not(HasSubstr("@")));
    if (core.name != "parallel") continue;
    EXPECT_THAT(sheet, HasSubstr("| `reorder1` | 8 | 8 | 32 |"));
  }
}

}  // namespace
}  // namespace fftsim::tb
