#include <cmath>

#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

using Raw = InputTest;
using Npy = InputTest;
using Int16s = std::vector<std::int16_t>;

TEST_F(Raw, SamplesAreFractionsOfTheirFormatsFullScale) {
  const Bins expected = {{16384, -32768}};
  for (const char* name : {"in.sc16", "in.CS16", "in.ci16"})
    EXPECT_EQ(samples_of(name, bytes_of(Int16s{16384, -32768})), expected);
  EXPECT_EQ(samples_of("in.ci8", "\x40\x80"), expected);
  EXPECT_EQ(samples_of("in.cf32", bytes_of<float>({0.5, -1})), expected);
  EXPECT_EQ(samples_of("in.bin", bytes_of<double>({0.5, -1}), "--format cf64"), expected);
  EXPECT_EQ(samples_of("in.cu8", "\x80\xff"), (Bins{{128, 32640}}));
  EXPECT_EQ(samples_of("in.sc16", bytes_of(Int16s{5, 6}), "--channels 1,0"), (Bins{{6, 5}}));
}

TEST_F(Raw, ANarrowerWordRoundsToEvenAndCountsWhatClips) {
  EXPECT_EQ(samples_of("in.sc16", bytes_of(Int16s{24, 40, 32767, -32768}), "--data-bits 12"),
            (Bins{{2, 2}, {2047, -2048}}));
  EXPECT_EQ(last_report["input"]["clipped"], 1);
}

TEST_F(Raw, DamageIsAnErrorAtItsSample) {
  expect_unreadable("in.sc16", "123456", "sample 1 is cut off after 2 of its 4 bytes");
  expect_unreadable("in.cf32", bytes_of<float>({0, 0, 0, NAN}), "sample 1: NaN");
  expect_unreadable("in.cf32", bytes_of<float>({0, 3}),
                    "sample 0: 3 is beyond the full scale of 1; use --full-scale 4");
  expect_unreadable("in.bin", bytes_of(Int16s{-300, 2, 1, -1}), "ci16, ci8, cu8, cf32 or cf64");
}

TEST_F(Raw, AModeSCaptureHasItsKnownMean) {
  if (!link_data()) return;
  const std::string capture =
      "parallel --engine fast --size 1024 --frames 1 --scaling none --input "
      "data/dump1090/modes1.bin";
  EXPECT_EQ(output_of(capture + " --format cu8")[0], (Bin{256 * -72, 256 * 111}));
  expect_refusal("run " + capture, "--format");
}

TEST_F(Npy, EveryLayoutOfPairsGivesTheSameSamples) {
  const Bins expected = {{2, -3}, {4, 5}, {6, 7}};
  for (const std::string& bytes :
       {npy("<c16", "3,", bytes_of<double>({2, -3, 4, 5, 6, 7})),
        npy("<c8", "1, 3", bytes_of<float>({2, -3, 4, 5, 6, 7})),
        npy("<c8", "3, 1", bytes_of<float>({2, -3, 4, 5, 6, 7})),
        npy("<i2", "3, 2", bytes_of(Int16s{2, -3, 4, 5, 6, 7})),
        npy("<i2", "3L, 2L", bytes_of(Int16s{2, 4, 6, -3, 5, 7}), true),
        npy(">i2", "3, 2", bytes_of(Int16s{0x200, -513, 0x400, 0x500, 0x600, 0x700})),
        npy("<f2", "3, 2", bytes_of(Int16s{0x4000, -0x3e00, 0x4400, 0x4500, 0x4600, 0x4700})),
        npy("|i1", "1, 3, 2", "\x02\xfd\x04\x05\x06\x07")}) {
    EXPECT_EQ(samples_of("in.npy", bytes), expected) << bytes.substr(10, 60);
  }
}

TEST_F(Npy, FramesInFortranOrderAreReadByIndexFromAFileOrAPipe) {
  Int16s stored;
  Bins expected;
  for (int i = 0; i < 32; ++i) {
    stored.push_back(static_cast<std::int16_t>(i % 2 * 16 + i / 2));
    expected.push_back({i, 0});
  }
  EXPECT_EQ(samples_of("in.npy", npy("<i2", "2, 16", bytes_of(stored), true)), expected);
  shell(
      R"(cat in.npy | "$0" run parallel --engine fast --size 16 --input - --save-input piped.txt)");
  EXPECT_EQ(read_samples("piped.txt"), expected);
}

TEST_F(Npy, WhatIsNoArrayOfSamplesIsRefused) {
  expect_unreadable("in.npy", "5 6\n", "not a .npy file");
  expect_unreadable("in.npy", npy("<i2", "4,", "").substr(0, 20), "header is cut off");
  expect_unreadable("in.npy", npy("<i2", "4,", "123456"), "cut off: its shape (4,) needs 4 values");
  expect_unreadable("in.npy", npy("<i2", "1000000000, 16", "12", true), "cut off");
  expect_unreadable("in.npy", npy("<i2", "0, 16", ""), "empty");
  expect_unreadable("in.npy", npy("<i2", "4294967296, 4294967296", ""), "shape");
  expect_unreadable("in.npy", npy("|O", "1,", "x"), "'|O' is not integer, float or complex");
  expect_unreadable("in.npy", npy("|i1", "2, 3", "123456"), "--channels");
  expect_unreadable("in.npy", std::string("\x93NUMPY\x02\x00\xff\xff\xff\x7f", 12), "1 MiB");
}

TEST_F(Npy, ScipysFilesGiveTheirKnownValues) {
  if (!link_data()) return;
  const std::string input =
      "parallel --engine fast --data-bits 20 --twiddle-bits 20 --input data/scipy/npy/";
  const Bins bins = output_of(input + "x5.npy --full-scale 4");
  const double lsb = 64 * 4 / 524288.0;
  EXPECT_NEAR(bins[0].re * lsb, 1.66487739, lsb);
  EXPECT_NEAR(bins[1].im * lsb, 3.70505396, lsb);
  const Bins column = input_of(
      input + "rel_breitwigner_pdf_sample_data_ROOT.npy --channels 0 --full-scale 1024 --frames 1");
  EXPECT_EQ(Bins(column.begin(), column.begin() + 3), (Bins{{0, 0}, {256, 0}, {512, 0}}));
  expect_refusal("run " + input + "x5.npy", "--full-scale");
  expect_refusal("run " + input + "stable-loc-scale-sample-data.npy", "records");
}

TEST_F(Raw, TheEndingsOfRadioProgramsNeedNoFormat) {
  const Bins expected = {{16384, -32768}};
  for (const char* name : {"in.cfile", "in.fc32", "in.complex"})
    EXPECT_EQ(samples_of(name, bytes_of<float>({0.5, -1})), expected) << name;
  for (const char* name : {"in.cs8", "in.sc8", "in.complex16s"})
    EXPECT_EQ(samples_of(name, "\x40\x80"), expected) << name;
}

TEST_F(Raw, RealFormatsHaveOneNumberForEachSample) {
  for (const auto& [format, bytes] :
       std::map<std::string, std::string>{{"ri8", "\x40\xe0"},
                                          {"ru8", "\xc0\x60"},
                                          {"ri16", bytes_of(Int16s{16384, -8192})},
                                          {"rf32", bytes_of<float>({0.5, -0.25})}}) {
    EXPECT_EQ(samples_of("in.bin", bytes, "--format " + format), (Bins{{16384, 0}, {-8192, 0}}))
        << format;
  }
}

}  // namespace
}  // namespace fftsim::tb
