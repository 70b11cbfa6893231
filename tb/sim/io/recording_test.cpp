#include <cmath>

#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

using Words16 = std::vector<std::int16_t>;

class Wav : public InputTest {
 protected:
  /// 16-bit stereo, whose header promises `size` bytes.
  static std::string wav(const Words16& words, std::uint32_t size, std::uint16_t tag = 1) {
    return "RIFF" + bytes_of<std::uint32_t>({size + 36}) + "WAVEfmt " +
           bytes_of<std::uint32_t>({16, 2U << 16 | tag, 8000, 32000, 16U << 16 | 4}) + "data" +
           bytes_of<std::uint32_t>({size}) + bytes_of(words);
  }

  /// Channel 0 of one of SciPy's files, in words of 24 bits.
  std::vector<std::int64_t> channel_of(const std::string& name, std::size_t count) const {
    std::vector<std::int64_t> values;
    for (const Bin& sample : input_of(kScipy + name + " --channels 0")) values.push_back(sample.re);
    values.resize(count);
    return values;
  }

  static constexpr const char* kScipy =
      "parallel --engine fast --size 256 --frames 1 --data-bits 24 --twiddle-bits 24 "
      "--input data/scipy/wav/test-";
};

TEST_F(Wav, StereoIsIAndQFromAFileOrAPipe) {
  const Bins expected = {{5, -6}, {32767, -32768}};
  EXPECT_EQ(samples_of("in.dat", wav({5, -6, 32767, -32768}, 8)), expected);
  // A program that writes to a pipe cannot know the length.
  write("in.wav", wav({5, -6, 32767, -32768}, 0xffffffff));
  shell(R"(cat in.wav | "$0" run prime --size 3 --engine fast --input - --save-input piped.txt)");
  EXPECT_EQ(read_samples("piped.txt"), (Bins{{5, -6}, {32767, -32768}, {0, 0}}));
}

TEST_F(Wav, DamageIsAnError) {
  expect_unreadable("in.wav", wav({5, -6, 7}, 16), "cut off at sample 1");
  expect_unreadable("in.wav", wav({5, -6}, 4).substr(0, 30), "in.wav: ");
  expect_unreadable("in.wav", wav({5, -6}, 4, 0x55), "in.wav: ");
  expect_unreadable("in.wav", "5 6\n", "not a WAV file");
  expect_unreadable("in.wav", "RIFF1234WAVEJUNK" + bytes_of<std::uint32_t>({1 << 21}), "1 MiB");
}

TEST_F(Wav, ScipysShortFilesGiveTheirKnownSamples) {
  if (!link_data()) return;
  for (const char* name : {"le-3ch-5S-24bit", "be-3ch-5S-24bit", "le-3ch-5S-24bit-rf64"}) {
    EXPECT_THAT(channel_of(std::string("8000Hz-") + name + ".wav", 6),
                ElementsAre(-8388608, -4194304, 0, 4194304, 8388607, 0));
  }
  EXPECT_THAT(channel_of("8000Hz-le-4ch-9S-12bit.wav", 6),
              ElementsAre(0, 1448 << 12, 2047 << 12, 1448 << 12, 0, -(1449 << 12)));
  EXPECT_THAT(channel_of("1234Hz-le-1ch-10S-20bit-extra.wav", 4),
              ElementsAre(524287 * 16, -524287 * 16, 262143 * 16, -262144 * 16));
  EXPECT_THAT(run(std::string(kScipy) + "8000Hz-le-1ch-1byte-ulaw.wav")["input"]["read_as"],
              testing::ResultOf([](const Json& text) { return text.dump(); }, HasSubstr("mu-law")));
  expect_refusal(std::string("run ") + kScipy + "8000Hz-le-3ch-5S-24bit.wav", "--channels");
}

TEST_F(Wav, ScipysLongFilesGiveTheirKnownPeaks) {
  if (!link_data()) return;
  struct Known {
    const char* name;
    double full_scale, second_sample;
    std::size_t bin;
    double peak;
  };
  for (const Known& file :
       std::vector<Known>{{"8000Hz-le-2ch-1byteu", 128, 189 - 128, 32, 11416.65},
                          {"44100Hz-le-1ch-4bytes", 0x1p31, 211394107, 6, 1.825195e11},
                          {"44100Hz-be-1ch-4bytes", 0x1p31, 211394107, 6, 1.825195e11},
                          {"44100Hz-le-1ch-4bytes-rf64", 0x1p31, 211394107, 6, 1.825195e11},
                          {"44100Hz-2ch-32bit-float-le", 1, 0.0501187, 3, 66.5107},
                          {"44100Hz-2ch-32bit-float-be", 1, 0.0501187, 3, 66.5107},
                          {"48000Hz-2ch-64bit-float-le-wavex", 1, 0.0460512, 2, 86.9834}}) {
    const std::string name = file.name + std::string(".wav");
    const double lsb = file.full_scale / 0x1p23;
    EXPECT_NEAR(channel_of(name, 2)[1] * lsb, file.second_sample, lsb) << name;
    const Bin bin = output_of(kScipy + name + " --channels 0")[file.bin];
    EXPECT_NEAR(std::hypot(bin.re, bin.im) * 256 * lsb / file.peak, 1, 2e-6) << name;
  }
}

class Sigmf : public InputTest {
 protected:
  void write_meta(const std::string& global, const std::string& captures = "") const {
    write("rec.sigmf-meta", R"({"global": {)" + global + R"(}, "captures": [)" + captures + "]}");
  }
};

TEST_F(Sigmf, EitherFileOrTheirArchiveGivesTheSamplesBetweenTheHeaders) {
  write_meta(R"("core:datatype": "ci16_le", "core:trailing_bytes": 3)",
             R"({"core:sample_start": 0, "core:header_bytes": 6},
                {"core:sample_start": 1, "core:header_bytes": 2.0})");
  const std::string data =
      "HEADER" + bytes_of(Words16{5, -6}) + "H2" + bytes_of(Words16{7, 8}) + "END";
  const Bins expected = {{5, -6}, {7, 8}};
  EXPECT_EQ(samples_of("rec.sigmf-data", data), expected);
  EXPECT_EQ(samples_of("rec.sigmf-meta", read("rec.sigmf-meta")), expected);
  EXPECT_EQ(samples_of("rec.sigmf", shell("tar c rec.sigmf-data rec.sigmf-meta").output), expected);
  shell(
      R"(cat rec.sigmf | "$0" run prime --size 3 --engine fast --input - --save-input piped.txt)");
  EXPECT_EQ(read_samples("piped.txt"), (Bins{{5, -6}, {7, 8}, {0, 0}}));
}

TEST_F(Sigmf, EveryKindOfDatatypeIsAFractionOfItsFullScale) {
  for (const auto& [type, data] :
       std::map<std::string, std::string>{{"cf32_le", bytes_of<float>({0.5, -0.25})},
                                          {"cf64_le", bytes_of<double>({0.5, -0.25})},
                                          {"ci32_le", bytes_of<int>({1 << 30, -(1 << 29)})},
                                          {"ci16_be", bytes_of(Words16{0x40, 0xe0})},
                                          {"ci8", "\x40\xe0"}}) {
    write_meta(R"("core:datatype": ")" + type + '"');
    EXPECT_EQ(samples_of("rec.sigmf-data", data), (Bins{{16384, -8192}})) << type;
  }
}

TEST_F(Sigmf, BadMetadataIsRefusedWithItsCause) {
  expect_unreadable("rec.sigmf-data", "1234", "rec.sigmf-meta");
  expect_unreadable("rec.sigmf-meta", "{\n\"global\": }", "rec.sigmf-meta:2");
  expect_unreadable("rec.sigmf-meta", "[]", "not SigMF metadata");
  expect_unreadable("rec.sigmf-meta", std::string(100, '['), "64 levels");
  write_meta(R"("core:datatype": "c16")");
  expect_unreadable("rec.sigmf-data", "1234", "'c16' is not a type");
  write_meta(R"("core:datatype": "ci8", "core:num_channels": 2)");
  expect_unreadable("rec.sigmf-data", "1234", "name one with --channels");
  expect_refusal("run parallel --input rec.sigmf-meta --vcd rec.sigmf-data", "is also an input");
}

TEST_F(Sigmf, TheLogoRecordingGivesItsKnownBins) {
  if (!link_data()) return;
  const std::string logo =
      "parallel --engine fast --size 1024 --twiddle-bits 24 --scaling none --frames 1 --skip 48000 "
      "--input data/sigmf/sigmf_logo.sigmf-";
  const Bins left = output_of(logo + "meta --channels 0");
  EXPECT_EQ(left[0], (Bin{729524, 0}));
  EXPECT_NEAR(left[1].re, 2147355.3, 10);
  EXPECT_NEAR(left[1].im, -3255885.6, 10);
  EXPECT_NEAR(output_of(logo + "data")[1].re, 4825067.5, 10);
}

TEST_F(Sigmf, UnsignedWordsHaveAWholeZero) {
  write_meta(R"("core:datatype": "cu16_le")");
  EXPECT_EQ(samples_of("rec.sigmf-data", bytes_of<std::uint16_t>({32768, 32769, 32770, 32771})),
            (Bins{{0, 1}, {2, 3}}));
}

TEST_F(Sigmf, CapturesCountFromTheOffsetOfTheRecording) {
  write_meta(R"("core:datatype": "ci16_le", "core:offset": 1000)",
             R"({"core:sample_start": 1000}, {"core:sample_start": 1001, "core:header_bytes": 2})");
  EXPECT_EQ(samples_of("rec.sigmf-data", bytes_of(Words16{5, -6}) + "H2" + bytes_of(Words16{7, 8})),
            (Bins{{5, -6}, {7, 8}}));
}

// Beyond its first samples the archive is a hole, which takes no room.
TEST_F(Sigmf, AnArchiveMayHoldOver8GiB) {
  write_meta(R"("core:datatype": "ci16_le")");
  write("rec.sigmf-data", bytes_of(Words16{5, -6, 7, 8}));
  for (const std::string format : {"gnu", "pax"}) {
    shell(
        "truncate -s 8200M rec.sigmf-data; tar c --format " + format +
        " rec.sigmf-meta rec.sigmf-data | head -c 65536 > rec.sigmf; truncate -s 8201M rec.sigmf");
    EXPECT_EQ(input_of("prime --size 3 --engine fast --frames 1 --input rec.sigmf"),
              (Bins{{5, -6}, {7, 8}, {0, 0}}))
        << format;
  }
}

}  // namespace
}  // namespace fftsim::tb
