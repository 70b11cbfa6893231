#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Export = ProgramTest;

class ExportSlow : public ProgramTest, public testing::WithParamInterface<const char*> {};

TEST_P(ExportSlow, MovedElsewhereItPassesLintsCleanAndCanFail) {
  report(std::string("export --dir core ") + GetParam());
  std::filesystem::rename(path("core"), path("moved away"));
  const auto make = [&](const char* target) {
    return run_tool({{"make", target}, path("moved away"), "make"});
  };
  for (const char* target : {"icarus", "verilator", "lint"}) {
    const ToolResult result = make(target);
    EXPECT_EQ(result.status, 0) << result.output << result.errors;
    EXPECT_THAT(result.errors, testing::Not(HasSubstr("Warning")));
    EXPECT_EQ(result.output.find("PASS: ") != std::string::npos, target != std::string("lint"));
  }
  std::string vectors = read("moved away/vectors/expected.mem");
  char& digit = vectors[vectors.size() - 2];
  digit = digit == '0' ? '1' : '0';
  write("moved away/vectors/expected.mem", vectors);
  const ToolResult changed = make("icarus");
  EXPECT_NE(changed.status, 0);
  EXPECT_THAT(changed.output, HasSubstr("FAIL: output beat"));
}

INSTANTIATE_TEST_SUITE_P(
    Cores, ExportSlow,
    testing::Values("parallel --reconfigure 2:natural", "filter --size 16 --lanes 2 --data-bits 10",
                    "prime --size 7 --bins 1,5", "real-factor --size 16 --inverse",
                    "multidim --size 4 --dims 3", "mixed-radix --sizes 12,25 --size 12",
                    "sdf --size 16 --lanes 2 --runtime --scaling block --prefix 4",
                    "sdf --size 8 --window hann --order reversed"));

using LongExportSlow = ProgramTest;

TEST_F(LongExportSlow, IcarusTakesATableOfOver16384Digits) {
  std::string weights;
  for (int n = 0; n < 4096; ++n) weights += std::to_string(n % 101 / 100.0) + "\n";
  write("w.txt", weights);
  report(
      "export sdf --size 4096 --order reversed --window w.txt --twiddle-bits 17 --frames 1 --dir "
      "core");
  EXPECT_THAT(run_tool({{"make", "icarus"}, path("core"), "make"}).output, HasSubstr("PASS: "));
}

TEST_F(Export, TheExpectedVectorsAreTheDftInTheDataSheetsOrder) {
  write_samples("in.txt", {{0, 0}, {16384, 8192}});
  report("export parallel --size 16 --lanes 8 --order 1,0 --input in.txt --dir core");
  // Bin 0 is the sample over 16, and in lane 0 of the second beat.
  EXPECT_THAT(read("core/vectors/expected.mem"), testing::EndsWith("02000400\n"));
  EXPECT_THAT(read("core/DATASHEET.md"), HasSubstr("| 1 | 0, 2, 4, 6, 8, 10, 12, 14 |"));
  EXPECT_THAT(read("core/DATASHEET.md"), HasSubstr("Output × 16 "));
  EXPECT_THAT(read("core/DATASHEET.md"), HasSubstr("fftsim export parallel --size 16"));
}

TEST_F(Export, ItReplacesOnlyWhatItWrote) {
  write("mine/notes.txt", "mine");
  expect_refusal("export parallel --dir mine", "fftsim export did not write it");
  expect_refusal("export parallel --dir mine/notes.txt", "did not write it");
  expect_refusal("export parallel --dir mine/notes.txt/core", "cannot write", 3);
  expect_refusal("export parallel --dir new/core --input absent.txt", "absent.txt");

  report("export parallel --dir core");
  write("core/notes.txt", "mine");
  report("export multidim --dir core");
  EXPECT_EQ(read("core/notes.txt"), "mine");
  EXPECT_FALSE(std::filesystem::exists(path("core/rtl/parallel/fftsim_parallel.sv")));
  write("core/fftsim.toml", "mine");
  expect_refusal("export prime --dir core", "fftsim.toml: fftsim export did not write this file");
  EXPECT_THAT(read("core/fftsim_top.sv"), HasSubstr("fftsim_multidim"));
}

TEST_F(Export, AFileNameStaysText) {
  const std::string name = "x\nendmodule @title_block@.txt";
  write_samples(name, {{500, 0}, {600, 0}});
  ASSERT_EQ(run_tool({{kProgram, "export", "filter", "--taps", name, "--dir", "core"}, path(), ""})
                .status,
            0);
  EXPECT_THAT(read("core/DATASHEET.md"), HasSubstr("'x\n    endmodule @title_block@.txt'"));
  EXPECT_THAT(read("core/fftsim_top.sv"), testing::Not(HasSubstr("\nendmodule @")));
}

}  // namespace
}  // namespace fftsim::tb
