#include <cmath>

#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

using MemoryImage = InputTest;

const Bins kWords = {{1200, -2}, {-30, 4}, {5, -600}};

TEST_F(MemoryImage, HoweverItWasWrittenItGivesTheSameSamples) {
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"in.hex", "04b0 fffe\nffe2 0004\n0005 fda8\n"},
           {"in.txt", "04B0  FFFE  // 0\r\nFFE2  0004  // 1\r\n0005  FDA8  // 2"},
           {"in.mem", "04b0fffe\nffe20004\n0005fda8\n"},
           {"in.mem", "// memory dump\n@0\n04b0_fffe /* two\nlines */ ffe2_0004\n@2 0005_fda8\n"},
           {"in.hex",
            "\xef\xbb\xbf"
            "0x04b0 0xfffe\n0xffe2 0x0004\n0x0005 0xfda8\n"},
           {"in.hex", "000004b0 fffffffe\nffffffe2 00000004\n00000005 fffffda8\n"},
           {"in.mem",
            "00000100101100001111111111111110\n11111111111000100000000000000100\n"
            "00000000000001011111110110101000\n"},
           {"in.coe",
            "; a table\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n"
            "04b0fffe,\nffe20004,\n0005fda8;\n"},
           {"in.txt",
            "MEMORY_INITIALIZATION_RADIX = 10;\r\nMEMORY_INITIALIZATION_VECTOR =\r\n"
            "1200, -2,\r\n-30, 4,\r\n5, -600;"}}) {
    EXPECT_EQ(samples_of(name, text), kWords) << text;
    EXPECT_THAT(last_report["warnings"], IsEmpty()) << text;
  }
}

TEST_F(MemoryImage, AnUnclearWidthNamesTheOptionThatSettlesIt) {
  expect_unreadable("in.hex", "7ff 800\n001 fff\n", "give --word-bits 12 if they are");
  EXPECT_EQ(samples_of("in.hex", "7ff 800\n001 fff\n", "--word-bits 12"),
            (Bins{{2047, -2048}, {1, -1}}));
  expect_unreadable("in.hex", "7ff800\n001fff\n", "--word-bits 12");
  EXPECT_EQ(samples_of("in.hex", "7ff800\n001fff\n", "--word-bits 12"),
            (Bins{{2047, -2048}, {1, -1}}));
}

TEST_F(MemoryImage, SingleWordsAreRealWithAWarning) {
  EXPECT_EQ(samples_of("in.hex", "0005\nfffa\n"), (Bins{{5, 0}, {-6, 0}}));
  EXPECT_THAT(last_report["warnings"][0].get<std::string>(), HasSubstr("--channels 0,1"));
  EXPECT_EQ(samples_of("in.hex", "0005\nfffa\n", "--channels 0,1"), (Bins{{5, -6}}));
}

TEST_F(MemoryImage, DamageIsAnErrorAtItsLine) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"// nothing\n", "in.hex: the file is empty"},
           {"0001 0002\n0003 xxxx\n", "in.hex:2: 'xxxx' has unknown bits"},
           {"0001 0002\n0003 00g4\n", "in.hex:2: '00g4' is not a word in radix 16"},
           {"0001 0002\n0003\n0005 0006\n", "in.hex:2: this re has no im"},
           {"0001 0002\n0003 0004 0005 0006\n", "in.hex:2: this line has over 2 words"},
           {"00010002\n00030004\n00050006\n0007", "in.hex:4: the last word is cut off"},
           {"00010002\n@7 00030004\n", "in.hex:2: "}}) {
    expect_unreadable("in.hex", text, message);
  }
}

TEST_F(MemoryImage, TheTwoFormsOfAWifiCaptureHoldTheSameSamples) {
  if (!link_data()) return;
  const std::string capture = "parallel --engine fast --input data/openofdm/dot11a.";
  const Bins samples = input_of(capture + "hex");
  EXPECT_EQ(samples.size(), 21440U);
  EXPECT_EQ(Bins(samples.begin(), samples.begin() + 3), (Bins{{1, -1}, {-2, -3}, {0, -7}}));
  EXPECT_TRUE(samples == input_of(capture + "sc16"));
  const Bins bins = output_of(capture + "hex --skip 203 --frames 1");
  EXPECT_EQ(bins[1], (Bin{1697, -219}));
  EXPECT_EQ(bins[26], (Bin{476, 77}));
}

TEST_F(MemoryImage, ARotationTableHoldsItsCosinesAndSines) {
  if (!link_data()) return;
  const std::string table = "parallel --engine fast --input data/openofdm/rot_lut.";
  Bins expected;
  for (int i = 0; i < 512; ++i) {
    const std::complex<double> word = std::polar(2048.0, i * 4 * std::atan(1.0) / 1608);
    expected.push_back({std::lround(word.real()), std::lround(word.imag())});
  }
  EXPECT_EQ(input_of(table + "coe"), expected);
  EXPECT_EQ(input_of(table + "mif"), expected);
  EXPECT_EQ(input_of(table + "mif --format mem"), expected);
}

TEST_F(MemoryImage, AnotherCoresVectorsNeedNoOption) {
  if (!link_data()) return;
  const std::string vectors = "parallel --engine fast --input data/r22sdf/fft_64/";
  for (const std::string pair : {"4.txt", "5.txt"}) {
    const Bins theirs = input_of(vectors + "output" += pair);
    const Bins ours = output_of(vectors + "input" += pair);
    ASSERT_EQ(theirs.size(), 64U);
    for (std::size_t k = 0; k < 64; ++k) {
      EXPECT_NEAR(ours[k].re, theirs[k].re, 2);
      EXPECT_NEAR(ours[k].im, theirs[k].im, 2);
    }
  }
  EXPECT_EQ(input_of(vectors + "output5.txt")[15], (Bin{32765, -1}));
}

}  // namespace
}  // namespace fftsim::tb
