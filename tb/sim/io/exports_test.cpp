// Files as oscilloscopes, logic analysers, simulators, pandas and MATLAB write them.
#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

class Exports : public InputTest {
 protected:
  void SetUp() override { link_inputs("io/exports"); }

  Bins exported(const std::string& name, const std::string& options = "") {
    return samples_of(name, read("exports/" + name), options);
  }

  std::string warnings() const { return last_report["warnings"].dump(); }

  static Bins real(const std::vector<int>& values) {
    Bins samples;
    for (const int value : values) samples.push_back({value, 0});
    return samples;
  }
};

TEST_F(Exports, AnEvenlyRisingColumnUnderAHeadingIsAnAxis) {
  for (const std::string maker : {"keysight", "numpy", "german", "pico"}) {
    EXPECT_EQ(exported("time-" + maker + ".csv"), real({8192, 16384, -8192})) << maker;
    EXPECT_EQ(warnings(), "[]") << maker;
  }
  EXPECT_EQ(samples_of("in.csv", "\u6642\u9593,\u96fb\u5727\n1,5\n2,-6\n3,7\n"), real({5, -6, 7}));
  EXPECT_EQ(samples_of("in.csv", "re,im\n1,5\n2,-6\n3,7\n"), (Bins{{1, 5}, {2, -6}, {3, 7}}));
  EXPECT_EQ(samples_of("in.csv", "U,T,Bemerkung\n5,0.1,gut\n-6,0.2,gut\n7,0.3,gut\n"),
            real({5, -6, 7}));
  EXPECT_EQ(exported("time-nohead.csv"), (Bins{{0, 8192}, {33, 16384}, {66, -8192}}));
  EXPECT_THAT(warnings(), HasSubstr("--channels 1 "));
}

TEST_F(Exports, ALogicAnalysersRadixRowAndWidthsAreObeyed) {
  EXPECT_EQ(exported("ila-hex.csv", "--channels 3,4"), (Bins{{16, -2}, {17, 33}, {18, 34}}));
  EXPECT_EQ(exported("ila-hex-digits.csv")[0], (Bin{16, 32}));
  Bins binary = exported("ila-binary.csv", "--channels 3");
  binary.resize(4);
  EXPECT_EQ(binary, real({0, 2, 4, 5}));
  EXPECT_EQ(samples_of("in.csv", "n,d[31:0]\nRadix - UNSIGNED,HEX\n0,fffe0010\n1,00210011\n",
                       "--channels 1 --packing re_low"),
            (Bins{{16, -2}, {17, 33}}));
}

TEST_F(Exports, MemoryImagesAreReadByTheirHeaders) {
  EXPECT_EQ(exported("modelsim-unsigned.mem"), real({-483, 212, 4593}));
  EXPECT_EQ(exported("modelsim-mti.mem"), real({100, -200, 300}));
  EXPECT_EQ(exported("quartus.mif"), real({100, -200, 300}));
  EXPECT_EQ(exported("comment.coe"), real({16, 32, 16, 32}));
  EXPECT_EQ(exported("dec2bin.txt"), (Bins{{-483, -1358}, {212, 2222}, {4593, -800}}));
  const Bins words = exported("intel.hex");
  ASSERT_EQ(words.size(), 64U);
  EXPECT_EQ(Bins(words.begin(), words.begin() + 3), real({2047, 2037, 2008}));
}

TEST_F(Exports, AMifMayGiveRangesAndAddressesInAnyOrder) {
  EXPECT_EQ(samples_of("in.mif",
                       "WIDTH = 16; DEPTH = 5; % five %\nADDRESS_RADIX = DEC; DATA_RADIX = DEC;\n"
                       "CONTENT BEGIN\n[0..4] : 7; -- all\n3 : -5 6;\n1 : 9;\nEND;\n"),
            real({7, 9, 7, -5, 6}));
}

TEST_F(Exports, ADamagedIntelRecordIsRefusedAtItsLine) {
  expect_unreadable("in.hex", ":0200000007FFF8\n:0200010007F500\n:00000001FF\n", "in.hex:2: ");
}

TEST_F(Exports, PandasIndexIsLeftOutAndItsGapsAreNamed) {
  const Bins expected = {{100, 7}, {200, 5}, {300, 9}};
  EXPECT_EQ(exported("pandas.csv"), expected);
  EXPECT_EQ(warnings(), "[]");
  EXPECT_EQ(samples_of("in.tsv", "\t0\t1\n0\t100\t7\n1\t200\t5\n2\t300\t9\n"), expected);
  EXPECT_EQ(exported("pandas-no-index.csv").size(), 4U);
  EXPECT_THAT(warnings(), HasSubstr("--skip-lines 1"));
  EXPECT_EQ(exported("pandas-no-index.csv", "--skip-lines 1"), expected);
  EXPECT_EQ(exported("pandas-nan.csv"), expected);
  EXPECT_THAT(warnings(), testing::ContainsRegex("pandas-nan.csv:3: .* out of step"));
  EXPECT_EQ(exported("unknown-first.txt"), expected);
  EXPECT_THAT(warnings(), testing::ContainsRegex("unknown-first.txt:1: .* out of step"));
}

TEST_F(Exports, APackingSplitsWordsOfAnyRadix) {
  for (const auto& [text, options] :
       std::map<std::string, std::string>{{"fffe0010\n", "--format hex"},
                                          {"4294836240\n", ""},
                                          {"-131056\n", ""},
                                          {"11111111111111100000000000010000\n", "--radix 2"}}) {
    EXPECT_EQ(samples_of("in.txt", text, options + " --packing re_low"), (Bins{{16, -2}})) << text;
    EXPECT_EQ(samples_of("in.txt", text, options + " --packing re_high"), (Bins{{-2, 16}})) << text;
  }
}

TEST_F(Exports, FloatsMayBeTheirBitPatterns) {
  const Bins expected = {{16384, -8192}};
  EXPECT_EQ(samples_of("in.txt", "3f000000 be800000\n", "--format f32hex"), expected);
  EXPECT_EQ(samples_of("in.txt", "0x3fe0000000000000 0xbfd0000000000000\n", "--format f64hex"),
            expected);
}

TEST_F(Exports, ReAndImMayComeFromTwoFiles) {
  write("re.txt", "5\n7\n");
  write("im.hex", "fffa\n0008\n");
  const std::string run = "prime --size 3 --engine fast --input ";
  EXPECT_EQ(input_of(run + "re.txt,im.hex"), (Bins{{5, -6}, {7, 8}, {0, 0}}));
  expect_refusal("run " + run + "re.txt,im.hex --output im.hex", "is also an input");
  expect_refusal("run " + run + "re.txt,none.hex", "none.hex: cannot open");
  write("short.txt", "1\n");
  expect_refusal("run " + run + "re.txt,short.txt", "short.txt: it ends after 1 value");
  write("re.txt,im.hex", "1 2\n");
  EXPECT_EQ(input_of(run + "re.txt,im.hex")[0], (Bin{1, 2}));
}

}  // namespace
}  // namespace fftsim::tb
