#include "sim/io/binary/sigmf_reader.h"

#include <fmt/format.h>

#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/files/json_file.h"
#include "sim/base/text.h"
#include "sim/io/binary/raw_reader.h"
#include "sim/io/binary/tar_archive.h"

namespace fftsim {
namespace {

constexpr std::string_view kMetaSuffix = ".sigmf-meta";
constexpr std::string_view kDataSuffix = ".sigmf-data";

/// What the metadata says of the samples.
class Metadata {
 public:
  explicit Metadata(ByteStream stream) : name_(stream.name()), json_(read_json(std::move(stream))) {
    if (!json_.contains("global") || !json_["global"].is_object())
      fail("it has no object 'global', so it is not SigMF metadata");
  }

  /// The name of the data file, where that is not the usual one.
  std::string dataset() const {
    std::string name = text("core:dataset");
    if (name.find('/') != std::string::npos) fail("core:dataset must name a file in its folder");
    return name;
  }

  std::unique_ptr<ValueReader> read(ByteStream data, const Layout& layout) const {
    const std::string type = text("core:datatype");
    std::optional<RawEncoding> encoding = RawEncoding::named(type);
    if (!encoding) fail("core:datatype " + in_quotes(type) + " is not a type such as cf32_le");
    const std::size_t count = whole(json_["global"], "core:num_channels", 1, 1, 65536);
    encoding->name = "SigMF " + type + (count > 1 ? ", " + counted(count, "channel") : "");
    encoding->columns *= count;
    encoding->trailing_bytes = whole(json_["global"], "core:trailing_bytes", 0, 0, 16 << 20);
    encoding->gaps = gaps();
    const Json rate = json_["global"].value("core:sample_rate", Json());
    if (rate.is_number() && rate > 0) encoding->sample_rate = rate.get<double>();

    if (!encoding->is_complex || count == 1) {
      return read_raw(std::move(data), *encoding,
                      Channels::choose(layout, encoding->columns, name_, "channel"));
    }
    if (layout.channels.size() != 1)
      fail(fmt::format("there are {} complex channels; name one with --channels", count));
    const std::size_t chosen = Channels::choose(layout, count, name_, "channel").re;
    return read_raw(std::move(data), *encoding, {2 * chosen, 2 * chosen + 1});
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

  std::string text(const std::string& key) const {
    const Json& global = json_["global"];
    if (global.contains(key) && !global[key].is_string()) fail(key + " is not a string");
    return global.value(key, "");
  }

  std::uint64_t whole(const Json& object, const std::string& key, std::uint64_t fallback,
                      std::uint64_t least, std::uint64_t most) const {
    if (!object.contains(key)) return fallback;
    const Json& value = object[key];
    const bool is_whole = value.is_number() && value == std::floor(value.get<double>());
    if (!is_whole || value.get<double>() < 0 || value < least || value > most)
      fail(fmt::format("{} is not a whole number from {} to {}", key, least, grouped(most)));
    return value;
  }

  std::vector<RawEncoding::Gap> gaps() const {
    constexpr std::uint64_t kMost = std::uint64_t{1} << 62;
    // Sample numbers start at the offset, but some programs count from the file's start even so.
    std::uint64_t offset = whole(json_["global"], "core:offset", 0, 0, kMost);
    std::vector<RawEncoding::Gap> found;
    for (const Json& capture : json_.value("captures", Json::array())) {
      const std::uint64_t earliest = found.empty() ? 0 : found.back().row + offset;
      const std::uint64_t bytes = whole(capture, "core:header_bytes", 0, 0, kMost);
      const std::uint64_t start =
          whole(capture, "core:sample_start", earliest, bytes > 0 ? earliest : 0, kMost);
      if (start < offset) offset = 0;
      if (bytes > 0) found.push_back({start - offset, bytes});
    }
    return found;
  }

  std::string name_;
  Json json_;
};

}  // namespace

std::vector<std::string> sigmf_paths(const std::string& path) {
  if (!ends_with(path, kMetaSuffix) && !ends_with(path, kDataSuffix)) return {};
  const std::string stem = path.substr(0, path.size() - kMetaSuffix.size());
  return {stem + std::string(kMetaSuffix), stem + std::string(kDataSuffix)};
}

std::unique_ptr<ValueReader> read_sigmf(InputFile& file, ByteStream stream, const Layout& layout) {
  if (is_tar_archive(stream.peek(kTarBlock))) {
    file.spool(std::move(stream));
    return Metadata(tar_member(file, kMetaSuffix)).read(tar_member(file, kDataSuffix), layout);
  }
  const std::vector<std::string> paths = sigmf_paths(file.name());
  if (paths.empty()) {
    throw InputError(file.name() +
                     ": a SigMF recording is an archive, or a .sigmf-meta file beside its "
                     ".sigmf-data; for the samples alone, give their type with --format");
  }
  if (file.name() == paths[1])
    return Metadata(InputFile(paths[0]).open()).read(std::move(stream), layout);
  const Metadata metadata(std::move(stream));
  const std::string dataset = metadata.dataset();
  const std::string beside = std::filesystem::path(paths[0]).replace_filename(dataset);
  return metadata.read(InputFile(dataset.empty() ? paths[1] : beside).open(), layout);
}

}  // namespace fftsim
