#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

using Text = InputTest;

const Bins kSamples = {{1200, -2}, {-30, 4}, {5, -600}};
const Bins kFractions = {{16384, -8192}, {-4096, 0}};

std::string utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char c : text) bytes += big_endian ? std::string{0, c} : std::string{c, 0};
  return bytes;
}

TEST_F(Text, HoweverItWasSavedItGivesTheSameSamples) {
  const std::string clean = "1200 -2\n-30 4\n5 -600\n";
  for (const std::string& text : std::vector<std::string>{
           clean,
           "1200 -2\r\n-30 4\r\n5 -600",
           "1200 -2\r-30 4\r5 -600\r\x1a",
           "\xef\xbb\xbf" + clean,
           "\xff\xfe" + utf16(clean, false),
           "\xfe\xff" + utf16(clean, true),
           utf16(clean, false),
           "# capture\n\n  1200\t-2  // first\n% remark\n-30   +4 # second\n\n5 -600\n\n",
           "1200,-2\n-30, 4,\n5 ,-600\n,,\n",
           "\"1200\",\"-2\"\n\"-30\",\"4\"\n\"5\",\"-600\"\n",
           "sep=;\nCapture of 3 May;\n;\nI;Q\n1200;-2\n-30;4\n5;-600\n;\n",
           "64-point test, run 2\nSample rate,20000000\nre,im\n1200,-2\n-30,4\n5,-600\n",
           "| re | im |\n|---|---|\n| 1200 | -2 |\n| -30 | 4 |\n| 5 | -600 |\n",
           "label,re,im,state\na,1200,-2,ok\nb,-30,4,ok\nc,5,-600,checked\n",
           "n,re,im\n7,1200,-2\n8,-30,4\n9,5,-600\n",
           ",real,imag\n0,1200,-2\n1,-30,4\n2,5,-600\n",
           "Q (V),I (V)\n-2,1200\n4,-30\n-600,5\n",
           "0 1200 -2\n1 -30 4\n2 5 -600\n",
           "1.2e3 \u22122\n\u221230\u00a04.0\n5. -6E+02\n",
           " (1.2e+03+-2.0e+00j)\n (-3.0e+01+4.0e+00j)\n (5.0e+00-6.0e+02j)\n",
           "1200 - 2i\n-30 + 4i\n5 - 600i\n",
           "1200-2i,-30+4i,5-600i\n",
           "1200 - 2i  -30 + 4i  5 -600i\n",
           "(1200,-2)\n(-30,4)\n(5,-600)\n",
           "[1200 -2;\n-30 4;\n5 -600];\n",
           "1,200.0;-2\n-30;4\n5;-600\n"}) {
    EXPECT_EQ(samples_of("in.txt", text), kSamples) << text;
    EXPECT_THAT(last_report["warnings"], IsEmpty()) << text;
  }
}

TEST_F(Text, DecimalCommasAreFoundWhereTheyAreUnambiguous) {
  for (const char* text :
       {"0.5 -0.25\n-0.125 0\n", "0,5;-0,25\n-0,125;0\n", "0,5\t-0,25\n-0,125\t0\n",
        "\"0,5\",\"-0,25\"\n\"-0,125\",0\n", "0,5-0,25i\n-0,125+0i\n"}) {
    EXPECT_EQ(samples_of("in.csv", text), kFractions) << text;
  }
}

TEST_F(Text, AnAmbiguousCommaNamesTheOptionThatSettlesIt) {
  expect_unreadable("in.csv", "0,5\n-0,25\n",
                    "in.csv:1: '0,5' may be re and im, or one number with a decimal comma");
  EXPECT_EQ(samples_of("in.csv", "0,5\n-0,25\n", "--decimal comma"),
            (Bins{{16384, 0}, {-8192, 0}}));
  EXPECT_EQ(samples_of("in.csv", "0,5\n-0,25\n", "--decimal point"), (Bins{{0, 5}, {0, 25}}));
  expect_unreadable("in.csv", "1,200;-2\n", "thousands or decimals");
  EXPECT_EQ(samples_of("in.csv", "1,200;-2\n", "--decimal point"), (Bins{{1200, -2}}));
}

TEST_F(Text, APointThatMayMarkThousandsIsNotGuessed) {
  expect_unreadable("in.csv", "100;200\n1.000;-2\n",
                    "in.csv:2: in '1.000' the point may mark thousands");
  EXPECT_EQ(samples_of("in.csv", "100;200\n1.000;-2\n", "--decimal point"),
            (Bins{{100, 200}, {1, -2}}));
  EXPECT_EQ(samples_of("in.csv", "0.500;0\n1.000;-1\n")[0], (Bin{16384, 0}));
}

TEST_F(Text, OneColumnIsRealAndMoreThanTwoNeedChannels) {
  const Bins real = {{5, 0}, {-6, 0}};
  EXPECT_EQ(samples_of("in.txt", "5\n-6\n"), real);
  EXPECT_EQ(samples_of("in.txt", "time,volts\n0.1,5\n0.2,-6\n"), real);
  expect_unreadable("in.txt", "9 5 7\n3 -6 8\n",
                    "3 columns; say which are I and Q with --channels");
  EXPECT_EQ(samples_of("in.txt", "9 5 7\n3 -6 8\n", "--channels 1"), real);
  EXPECT_EQ(samples_of("in.txt", "9 5 7\n3 -6 8\n", "--channels 2,0"), (Bins{{7, 9}, {8, 3}}));
  expect_unreadable("in.txt", "9 5\n", "the last is 1", "--channels 1,2");
}

TEST_F(Text, AColumnThatCountsIsTakenAsDataWithAWarning) {
  EXPECT_EQ(samples_of("in.txt", "0 5\n1 6\n2 9\n3 4\n"), (Bins{{0, 5}, {1, 6}, {2, 9}, {3, 4}}));
  EXPECT_THAT(last_report["warnings"][0].get<std::string>(), HasSubstr("--channels"));
}

TEST_F(Text, AHeadingThatMayBeASampleGetsAWarning) {
  EXPECT_EQ(samples_of("in.txt", "n 6\n7 8\n"), (Bins{{7, 8}}));
  EXPECT_THAT(last_report["warnings"][0].get<std::string>(),
              HasSubstr("in.txt:1: 'n 6' is skipped"));
}

TEST_F(Text, DamageIsAnErrorAtItsLine) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"", "in.txt: the file is empty"},
           {"\n# nothing\n", "the file is empty"},
           {"re im\n", "none follows"},
           {"5 6\n7\n", "in.txt:2: this row has 1 value, but line 1 has 2"},
           {"5 6\r\n\r\n7 x\r\n", "in.txt:3: 'x' is not a decimal number"},
           {"5 6x\n7 8\n", "in.txt:1: '6x'"},
           {"re,im\nn/a,6\n7,8\n", "in.txt:2: 'n/a'"},
           {"re,im\n5,\n7,\n", "in.txt:2: this row has 1 value, but the header names 2 columns"},
           {"re,im\nNA,NA\n7,8\n", "in.txt:2: 'NA'"},
           {"5 6\nnan 8\n", "in.txt:2: NaN"},
           {"NaN 6\n7 8\n", "in.txt:1: NaN"},
           {"5 6\n7 1e999\n", "in.txt:2: "},
           {"5,6\n#N/A,#N/A\n", "in.txt:2: '#N/A'"},
           {"5 6\n(7) 8\n", "in.txt:2: '(7)'"},
           {"5 6\n7 50%\n", "in.txt:2: '50%'"},
           {"5 6\nTotal 6\n", "in.txt:2: 'Total'"},
           {"7FFF 0\n12 34\n", "--format hex"},
           {"4000 0000\n0012 0034\n", "--format txt or --format hex"},
           {std::string("5 6\n\0\1\2", 7), "--format ci16"},
           {"5 6\n" + std::string(17 << 20, '1'), "in.txt:2: the line is longer than 16 MiB"}}) {
    expect_unreadable("in.txt", text, message);
  }
}

}  // namespace
}  // namespace fftsim::tb
