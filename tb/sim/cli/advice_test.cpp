// Each message that suggests an option is followed, and must lead out of what it describes.
#include <fmt/format.h>

#include <regex>

#include "sim/base/text.h"
#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

class Advice : public InputTest {
 protected:
  /// Runs `command`, and again with each of `ways`; or, if there are none, with each option and
  /// value that stands behind `cause` in its line. Each of those must pass, without that line.
  void follow(const std::string& command, const std::string& cause,
              std::vector<std::string> ways = {}) {
    SCOPED_TRACE(command);
    const std::string said = text_of(fftsim(command));
    const std::size_t start = said.find(cause);
    ASSERT_NE(start, std::string::npos) << said;
    const std::string advice =
        said.substr(start + cause.size(), said.find('\n', start) - start - cause.size());
    for (const std::string& way : ways) EXPECT_THAT(cause + advice, HasSubstr(words(way)[0]));
    if (ways.empty()) {
      const std::regex option(
          R"(--[a-z-]+ (-?\d([\d.,:e+]*\d)?|auto|re_\w+|point|comma|txt|hex|f\d\dhex|none|time|qam:4)\b)");
      ways.assign(std::sregex_token_iterator(advice.begin(), advice.end(), option), {});
    }
    ASSERT_THAT(ways, testing::Not(IsEmpty())) << advice;
    for (const std::string& way : ways) {
      const std::regex earlier(" " + words(way)[0] + R"( \S+)");
      const ToolResult result = fftsim(std::regex_replace(command, earlier, "") + " " + way);
      EXPECT_EQ(result.status, 0) << way << '\n' << result.errors;
      EXPECT_THAT(text_of(result), testing::Not(HasSubstr(cause))) << way;
    }
  }

  /// The same for reading a file of these bytes. `name` may have options behind it.
  void follow_for(const std::string& name, const std::string& bytes, const std::string& cause,
                  const std::vector<std::string>& ways = {}) {
    write(words(name)[0], bytes);
    follow(std::string("run ") + kCore + name, cause, ways);
  }

  /// A line for each of 40 steps along a sine of this amplitude.
  static std::string sine(double amplitude, const std::function<std::string(double)>& line) {
    std::string text;
    for (int n = 0; n < 40; ++n) text += line(amplitude * std::sin(0.4 * n + 0.1)) + "\n";
    return text;
  }

  static std::string text_of(const ToolResult& result) { return result.errors + result.output; }
};

TEST_F(Advice, OnTheColumnsAndHeadingsOfATable) {
  follow_for("a.csv", "0,0.25\n0.001,0.5\n0.002,-0.25\n", "rises like a time");
  follow_for("a.csv", "Capture\n0,5\n2,-6\n4,7\n", "rises evenly");
  follow_for("a.csv", "0,1\n100,7\n-200,5\n", "may be a header");
  follow_for("a.txt", "3\n5 6\n7 -8\n9 2\n", "if the lines before are a heading");
  follow_for("a.csv", "1,5,6,9\n8,7,8,2\n", "there are 4 columns", {"--channels 1,2"});
  follow_for("a.txt --channels 0,1", "5 1+2j\n6 3-4j\n", "a complex number stands",
             {"--channels 1"});
  follow_for("a.txt", "x x\n5 6\n", "with unknown bits left out");
  follow_for("a.csv", "0,25\n0,5\n", "one number with a decimal comma");
  follow_for("a.csv", "1,200;5\n3;4\n", "the comma may mark thousands",
             {"--decimal point", "--decimal comma --full-scale 8"});
  follow_for("a.csv", "1.000;5\n3;4\n", "the point may mark thousands");
  follow_for(
      "a.csv --full-scale 1024",
      sine(900, [](double x) { return fmt::format("{:.0f},{:.0f}", x, 11 + std::abs(x) / 2); }),
      "one number with a decimal comma");
}

TEST_F(Advice, OnARadix) {
  follow_for("a.txt", "0010 0020\n0011 0021\n", "padded with zeros");
  follow_for("a.txt", "12 34\n5 6\n7f 8\n", "is not a decimal number");
  follow_for("a.csv --channels 1,2", "n,a,b\n0,12,34\n1,5,6\n2,7f,8\n", "is not a decimal number");
  follow_for("a.csv --channels 1", "n\ta\n0\t0010\n1\t0101\n", "has only the digits 0 and 1");
  follow_for("a.csv --channels 1", "n\ta[15:0]\n0\t0012\n1\t0035\n", "padded with zeros");
  follow_for("a.csv --channels 1", "n\ta\n0\t0012\n1\t0035\n", "padded with zeros");
  follow_for("a.hex", sine(7, [](double x) { return fmt::format("{:04b}", std::lround(x) & 15); }),
             "only the digits 0 and 1", {"--radix 16", "--radix 2 --word-bits 4"});
  follow_for("a.bin", bytes_of<std::int16_t>({-300, 2, 1, -1}), "this is not text",
             {"--format ci16"});
}

TEST_F(Advice, OnTheWidthAndPackingOfWords) {
  const auto hex = [](int digits, int bits) {
    return
        [=](double x) { return fmt::format("{:0{}x}", std::lround(x) & low_mask(bits), digits); };
  };
  follow_for("a.hex", "0010\nfffe\n", "each is read as a real sample");
  follow_for("a.hex", "0010\nfffe\n", "each is read as a real sample", {"--word-bits 8"});
  follow_for("a.hex --channels 0", sine(2000, hex(3, 12)), "the large ones may be negative");
  follow_for("a.hex --channels 0", sine(2000, hex(4, 12)), "jump as if");
  follow_for("a.hex", sine(2000, hex(6, 24)), "too few for re and im");
  follow_for("a.hex", sine(2000, hex(8, 32)), "are read as re above im");
  follow_for("a.hex", "0001fffe 00020003\n", "two on a line",
             {"--word-bits 16", "--word-bits 32 --full-scale 1e6"});
  follow_for("a.hex --word-bits 4", "0010 0321\n", "too wide for", {"--word-bits 12"});
  follow_for("a.hex", "3\n" + sine(2000, hex(4, 16)), "if the lines before are a heading");
  follow_for("a.hex",
             sine(0.5,
                  [](double x) {
                    const auto single = static_cast<float>(x);
                    std::uint32_t bits = 0;
                    std::memcpy(&bits, &single, sizeof bits);
                    return fmt::format("{:08x}", bits);
                  }),
             "look like floats", {"--format f32hex", "--word-bits 16"});
  follow_for("a.csv --channels 1", "n,a[11:0]\n0,4090\n1,35\n", "is read as unsigned");
  follow_for("a.csv --channels 1 --radix 16", "n,a[31:0]\n0,7ffe0010\n",
             "each word is read as re above im");
  follow_for("a.txt", "4294836240\n", "does not fit 16 bits");
  follow_for("a.hex", ":10000000000102030405060708090A0B0C0D0E0F78\n:00000001FF\n",
             "do not show how many make a word");
}

TEST_F(Advice, OnTheScaleOfValues) {
  follow_for("a.txt", "40000 3\n", "does not fit 16 bits");
  follow_for("a.txt", "-32769 3\n9 70000\n", "does not fit 16 bits");
  follow_for("a.txt", "1 0\n-1 1\n", "no value exceeds 1");
  follow_for("a.txt", "0.5 3\n", "neither all whole");
  follow_for("a.cf32", bytes_of<float>({0, 3, 9, 1}), "is beyond the full scale");
  follow_for("a.npy", npy("|i1", "1, 2", "\x40\x80"), "fill only the low bits");
  std::string late;
  for (int line = 0; line < 70000; ++line) late += "5 6\n";
  follow_for("a.txt", late + "0.5 1\n", "is not whole", {"--full-scale 8"});
}

TEST_F(Advice, OnTheFormatsAndAxesOfBinaryFiles) {
  for (const std::string ending : {"npy", "pgm", "png", "wav", "sigmf"})
    follow_for("a." + ending, "5 6\n", "--format", {"--format txt"});
  const std::string pairs =
      npy("<c8", "2, 3", bytes_of<float>({2, -3, 4, 5, 6, 7, 2, -3, 4, 5, 6, 7}));
  follow_for("a.npy", pairs, "its rows are not frames", {"--channels 1"});
  follow_for("a.npy --channels 0,1", pairs, "the array is complex", {"--channels 1"});
  write("b.sigmf-meta", R"({"global": {"core:datatype": "ci8", "core:num_channels": 2}})");
  follow_for("b.sigmf-data", "1234", "complex channels", {"--channels 1"});

  const auto follow_shape = [&](const std::string& shape, std::size_t count,
                                const std::string& cause, const std::vector<std::string>& ways) {
    write("a.npy", npy("<i2", shape, bytes_of(std::vector<std::int16_t>(count, 300))));
    follow("run multidim --engine fast --input a.npy", cause, ways);
  };
  follow_shape("12,", 12, "--size to cut it into frames", {"--size 4"});
  follow_shape("8, 8, 3", 192, "if the last axis holds channels", {"--channels 0"});
  follow_shape("3, 8, 8", 192, "if the first axis counts frames", {});
  follow_shape("8, 12", 96, "--size of up to 4", {"--size 4"});
}

TEST_F(Advice, OnTaps) {
  const std::string filter = "run filter --engine fast --frames 2 --taps taps.txt";
  write("taps.txt", sine(0.01, [](double x) { return fmt::to_string(x); }));
  follow(filter + " --size 32", "are too long");
  follow(filter + " --overlap 8", "do not fit an overlap");
  follow(filter + " --taps-domain frequency --overlap 40", "not one for each of the 64 bins");
  write("taps.txt", "1e-6\n");
  follow(filter, "all-zero filter", {"--twiddle-bits 24"});
  write_samples("taps.txt", Bins(64, {1, 0}));
  follow(filter + " --taps-domain frequency", "does not say how long");
}

TEST_F(Advice, OnARun) {
  const std::string run = "run parallel --engine fast --frames 4 ";
  for (const std::string core : {"parallel", "prime", "real-factor", "multidim"})
    follow("run " + core + " --engine fast --frames 5 --signal extremes", "overflow in");
  follow(run + "--twiddle-bits 6", "twiddle precision is the limit", {"--twiddle-bits 16"});
  follow(run + "--signal ofdm", "all have one level");
  follow(run + "--reset-at 1000", "the core idles");
  follow(run + "--reset-at 1000000000", "the core would idle");
  follow(run + "--trace-window 3:9", "it needs a waveform", {"--vcd run.vcd"});
  follow(run + "--random-start 1", "it needs --engine", {"--engine rtl"});
  follow(run + "--trace-all --vcd run.vcd", "only the RTL has nets", {"--engine cosim"});
  write("in.txt", "5 6\n");
  follow(run + "--channels 0", "it describes a file", {"--input in.txt"});

  const std::string flipped = run + "--inject output_port:30 ";
  const std::string said = fftsim(flipped).errors;
  const std::string waveform = said.substr(said.find("see it with ") + 12);
  EXPECT_EQ(fftsim(flipped + waveform).status, 1);
  EXPECT_THAT(read("out.vcd"), HasSubstr("#300000\n"));
}

TEST_F(Advice, OnAFolder) {
  write("mine/notes.txt", "");
  const std::string sweep = "sweep prime --frames 2 --vary size=5,7 --dir ";
  follow("export prime --dir mine", "name another --dir", {"--dir core"});
  follow(sweep + "mine", "name another --dir", {"--dir first"});
  follow(sweep + "first --seed 2", "name another --dir", {"--dir second"});
}

TEST_F(Advice, OnAComparison) {
  link_inputs("commands/compare/dumps");
  const auto pair = [](const std::string& name, const std::string& input,
                       const std::string& output) {
    return fmt::format("compare --size 16 dumps/{0}/{1} dumps/{0}/{2}", name, input, output);
  };
  follow(pair("im-above-re", "in.hex", "out.hex"),
         "exchanged in both the input and the output, as");
  follow(pair("packed-decimal", "in.txt", "out.txt"), "as real numbers");
  follow(pair("heading", "in.txt", "out.txt") + " --format f64hex",
         "if the lines before are a heading");
  follow(pair("heading", "in.txt", "out.txt") + " --skip-lines 2", "look like floats");

  const std::string ours = "parallel --engine fast --size 16 --save-input in.txt --output out.txt ";
  const std::string compare = "compare in.txt out.txt --size 16";
  run(ours + "--signal impulse");
  follow(compare, "cannot tell the direction", {"--direction forward", "--direction inverse"});
  run(ours + "--twiddle-bits 6");
  follow(compare, "meant to be so coarse");
  run(ours);
  std::string packed;
  for (const Bin& sample : read_samples("in.txt"))
    packed += fmt::format("{}\n", (sample.im & 0xffff) << 16 | (sample.re & 0xffff));
  write("packed.txt", packed);
  follow("compare packed.txt out.txt --size 16", "of a real input");
  Bins words = read_samples("out.txt");
  for (Bin& word : words) word = {word.re & 0xffff, word.im & 0xffff};
  write_samples("out.txt", words);
  follow(compare, "printed as unsigned", {"--output-bits 16"});
}

}  // namespace
}  // namespace fftsim::tb
