#include "tb/support/property.h"

#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/io/file_source.h"
#include "sim/io/frame_writer.h"
#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

class AnyFormat : public InputTest {
 protected:
  static std::vector<Sample> pick_samples() {
    std::vector<Sample> samples = {{-32768, 32767}, {171, -5}};
    for (int count = pick(0, 40); count > 0; --count)
      samples.push_back({pick(-32768, 32767), pick(-32768, 32767)});
    return samples;
  }

  /// Writes `samples` as another tool would, or for .txt and .npy as we do. Returns the name.
  std::string write_as(const std::string& format, const std::vector<Sample>& samples) const {
    std::string name = "in." + format;
    if (format == "txt" || format == "npy") {
      OutputFile file(path(name));
      FrameWriter writer(file, FrameWriter::format_of(name, false), {samples.size()});
      writer.write(samples.data(), samples.size());
      writer.finish();
      file.publish();
      return name;
    }
    const auto size = static_cast<std::uint32_t>(4 * samples.size());
    std::string bytes =
        format == "coe"   ? "memory_initialization_radix=2;\nmemory_initialization_vector=\n"
        : format == "csv" ? "\xef\xbb\xbfThe title;\r\nre;im\r\n"
        : format == "wav"
            ? "RIFF" + bytes_of<std::uint32_t>({size + 36}) + "WAVEfmt " +
                  bytes_of<std::uint32_t>({16, 0x20001, 8000, 32000, 0x100004, 0x61746164, size})
            : "";
    for (const auto& [re, im] : samples) {
      const std::vector<std::uint16_t> words = {static_cast<std::uint16_t>(re),
                                                static_cast<std::uint16_t>(im)};
      bytes += format == "coe"   ? fmt::format("{:016b},\n", fmt::join(words, ""))
               : format == "hex" ? fmt::format("{:04x} // a sample\n", fmt::join(words, " "))
               : format == "csv" ? fmt::format("{},0;{},0\r\n", re, im)
                                 : bytes_of(words);
    }
    write(name, format == "coe" ? bytes + ";" : bytes);
    if (!starts_with(format, "sigmf")) return name;
    write("in.sigmf-data", bytes);
    write("in.sigmf-meta",
          R"({"global": {"core:datatype": "ci16_le", "core:num_channels": 1},
              "captures": [{"core:sample_start": 0, "core:header_bytes": 0}]})");
    if (format == "sigmf") write(name, shell("tar c -b 1 in.sigmf-meta in.sigmf-data").output);
    return name;
  }

  std::vector<Sample> read_back(const std::string& name) const {
    const FileSettings settings(path(name));
    std::vector<Sample> samples(4096);
    samples.resize(open_file_source(settings, 16)->read(samples.data(), samples.size()));
    return samples;
  }

  const std::vector<std::string> formats_ = words("txt npy csv hex coe wav ci16 sigmf-meta sigmf");
};

TEST_F(AnyFormat, WhatIsWrittenReadsBack) {
  for (const std::string& format : formats_) {
    for_all(20, [&] {
      const std::vector<Sample> samples = pick_samples();
      RC_ASSERT(read_back(write_as(format, samples)) == samples);
    });
  }
}

TEST_F(AnyFormat, AMutatedOrTruncatedFileIsReadOrRefused) {
  for (const std::string& format : formats_) {
    const std::string name = write_as(format, {{1, -2}, {300, 4}, {-32768, 32767}, {171, 0}});
    const std::string whole = read(name);
    int refused = 0;
    for_all(250, [&] {
      std::string bytes = whole;
      for (int changes = pick(1, 3); changes > 0 && !bytes.empty(); --changes) {
        const std::size_t at = pick(0, static_cast<int>(bytes.size()) - 1);
        const int kind = pick(0, 4);
        if (kind == 0) bytes.resize(at);
        if (kind == 1) bytes[at] = static_cast<char>(pick(0, 255));
        if (kind == 2) bytes.erase(at, pick(1, 8));
        if (kind == 3) bytes.replace(at, 4, "\xff\xff\xff\x7f");
        if (kind == 4) bytes.insert(at, pick(words("99999999999999999999 - ( @ /* \" [ e9 , ;")));
      }
      write(name, bytes);
      try {
        read_back(name);
      } catch (const InputError& error) {
        RC_ASSERT(starts_with(error.what(), path("in.").string()));
        ++refused;
      }
    });
    EXPECT_GT(refused, 25) << format;
  }
}

}  // namespace
}  // namespace fftsim::tb
