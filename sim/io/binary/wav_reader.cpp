#include "sim/io/binary/wav_reader.h"

#include <fmt/format.h>
#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// Where the samples are. libsndfile would seek to find out, and hides that a file is cut off.
struct WavOutline {
  static constexpr std::size_t kMostHeaderBytes = 1 << 20;

  explicit WavOutline(ByteStream& stream);

  bool big_endian = false;
  std::size_t header_bytes = 12;
  std::size_t row_bytes = 0;
  std::size_t valid_bits = 0;               ///< at the top of each word
  std::optional<std::uint64_t> data_bytes;  ///< nothing if the writer could not know
};

WavOutline::WavOutline(ByteStream& stream) : big_endian(starts_with(stream.peek(4), "RIFX")) {
  const auto field = [&](std::size_t at, std::size_t size) {
    if (at > kMostHeaderBytes)
      throw InputError(stream.name() + ": the WAV header is larger than 1 MiB, which is the limit");
    const std::string_view head = stream.peek(at + size);
    if (head.size() < at + size) throw InputError(stream.name() + ": the WAV header is cut off");
    return std::string(head.substr(at, size));
  };
  const auto integer = [&](std::size_t at, std::size_t size) {
    std::string bytes = field(at, size);
    if (big_endian) std::reverse(bytes.begin(), bytes.end());
    std::uint64_t value = 0;
    std::memcpy(&value, bytes.data(), size);
    return value;
  };
  std::uint64_t size = 0;
  for (std::string name; name != "data"; header_bytes += 8) {
    header_bytes += size + size % 2;
    name = field(header_bytes, 4);
    size = integer(header_bytes + 4, 4);
    if (name == "ds64") data_bytes = integer(header_bytes + 16, 8);
    if (name != "fmt ") continue;
    const bool is_extensible = integer(header_bytes + 8, 2) == 0xfffe;
    row_bytes = integer(header_bytes + 20, 2);
    valid_bits = integer(header_bytes + (is_extensible ? 26 : 22), 2);
  }
  // A writer to a pipe leaves 0, or a size close to 2 or 4 GiB.
  const bool is_open_ended = size == 0 || size % 0x80000000 >= 0x7fff0000 || size == 0x80000000;
  if (!data_bytes && !is_open_ended) data_bytes = size;
  if (data_bytes == 0U) data_bytes.reset();
}

/// libsndfile, reading an endless file of which it sees only the bytes that it is shown.
class Decoder {
 public:
  Decoder(std::string_view bytes, SF_INFO& info) : bytes_(bytes) {
    file_ = sf_open_virtual(&calls_, SFM_READ, &info, this);
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() {
    if (is_open()) sf_close(file_);
  }

  bool is_open() const { return file_ != nullptr; }

  /// Fills `values` with fractions of full scale.
  void decode(std::string_view bytes, std::vector<double>& values) {
    bytes_ = bytes;
    position_ = 0;
    sf_read_double(file_, values.data(), static_cast<sf_count_t>(values.size()));
  }

 private:
  static constexpr sf_count_t kEndless = sf_count_t{1} << 56;

  static sf_count_t read(void* to, sf_count_t count, void* handle) {
    Decoder& self = *static_cast<Decoder*>(handle);
    const std::size_t from = std::min<std::size_t>(self.position_, self.bytes_.size());
    const auto got = static_cast<sf_count_t>(self.bytes_.copy(static_cast<char*>(to), count, from));
    self.position_ += got;
    return got;
  }

  static sf_count_t seek(sf_count_t offset, int whence, void* handle) {
    sf_count_t& position = static_cast<Decoder*>(handle)->position_;
    const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position : kEndless;
    return position = origin + std::clamp(offset, -origin, kEndless - origin);
  }

  SF_VIRTUAL_IO calls_ = {[](void*) { return kEndless; }, seek, read, nullptr,
                          [](void* self) { return static_cast<Decoder*>(self)->position_; }};
  std::string_view bytes_;
  sf_count_t position_ = 0;
  SNDFILE* file_;
};

struct WavEncoding {
  int subtype;
  std::size_t bytes;
  int bits;  // of the integers that it stands for; 1 for floats, whose full scale is 1
  const char* name;
};

constexpr std::array<WavEncoding, 8> kWavEncodings = {{{SF_FORMAT_PCM_U8, 1, 8, "8-bit"},
                                                       {SF_FORMAT_PCM_16, 2, 16, "16-bit"},
                                                       {SF_FORMAT_PCM_24, 3, 24, "24-bit"},
                                                       {SF_FORMAT_PCM_32, 4, 32, "32-bit"},
                                                       {SF_FORMAT_FLOAT, 4, 1, "32-bit float"},
                                                       {SF_FORMAT_DOUBLE, 8, 1, "64-bit float"},
                                                       {SF_FORMAT_ULAW, 1, 16, "mu-law"},
                                                       {SF_FORMAT_ALAW, 1, 16, "A-law"}}};

class WavReader : public ValueReader {
 public:
  WavReader(ByteStream stream, const Layout& layout)
      : stream_(std::move(stream)), outline_(stream_) {
    read_header();
    channels_ = Channels::choose(layout, info_.channels, stream_.name(), "channel");
    SF_INFO raw = info_;
    raw.format = SF_FORMAT_RAW | encoding_.subtype |
                 (outline_.big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE);
    if (!decoder_.emplace("", raw).is_open()) fail(sf_strerror(nullptr));
  }

  bool read(ValueChunk& chunk) override {
    const std::size_t row_bytes = outline_.row_bytes;
    const std::uint64_t left = outline_.data_bytes.value_or(UINT64_MAX) - rows_ * row_bytes;
    const std::string_view bytes = stream_.peek(row_bytes).substr(0, left);
    const std::size_t count = std::min(bytes.size() / row_bytes, ValueChunk::kUsualSize);
    if (count == 0 && outline_.data_bytes && left >= row_bytes) {
      fail(fmt::format("the file is cut off at sample {}, though its header promises {}", rows_,
                       grouped(*outline_.data_bytes / row_bytes)));
    }
    if (count == 0 && !bytes.empty()) fail(fmt::format("sample {} is cut off", rows_));

    numbers_.resize(count * info_.channels);
    if (count > 0) decoder_->decode(bytes, numbers_);
    stream_.consume(count * row_bytes);
    rows_ += count;
    const double scale = *full_scale();
    for (double& value : numbers_) value *= scale;
    drop_invalid_bits();
    channels_.take(numbers_, info_.channels, chunk);
    return count > 0;
  }

  std::string description() const override {
    return fmt::format("WAV, {}, {} at {} Hz", encoding_.name, counted(info_.channels, "channel"),
                       grouped(info_.samplerate));
  }

  std::optional<double> full_scale() const override { return std::ldexp(1.0, encoding_.bits - 1); }
  std::optional<double> share_read() const override { return stream_.share_read(); }

  FileTraits traits() const override {
    FileTraits traits;
    traits.sample_rate = info_.samplerate;
    return traits;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(stream_.name() + ": " + cause);
  }

  void drop_invalid_bits() {
    const auto valid = static_cast<int>(outline_.valid_bits);
    const bool is_pcm = encoding_.bits == 8 * static_cast<int>(encoding_.bytes);
    if (!is_pcm || valid == 0 || valid >= encoding_.bits) return;
    const double step = std::ldexp(1.0, encoding_.bits - valid);
    for (double& value : numbers_) value = std::floor(value / step) * step;
  }

  void read_header() {
    constexpr std::size_t kFirstSamples = 4096;
    if (!Decoder(stream_.peek(outline_.header_bytes + kFirstSamples), info_).is_open())
      fail(std::string("cannot read this WAV file: ") + sf_strerror(nullptr));
    stream_.consume(outline_.header_bytes);

    SF_FORMAT_INFO subtype = {info_.format & SF_FORMAT_SUBMASK, "an unknown format", nullptr};
    const auto* found =
        std::find_if(kWavEncodings.begin(), kWavEncodings.end(),
                     [&](const WavEncoding& entry) { return entry.subtype == subtype.format; });
    if (found == kWavEncodings.end()) {
      sf_command(nullptr, SFC_GET_FORMAT_INFO, &subtype, sizeof(subtype));
      fail(fmt::format("its samples are compressed as {}; save it as PCM", subtype.name));
    }
    encoding_ = *found;
    if (outline_.row_bytes != encoding_.bytes * info_.channels) {
      fail(fmt::format("the header gives {} to a sample of {}, {}, which does not add up",
                       counted(outline_.row_bytes, "byte"), counted(info_.channels, "channel"),
                       encoding_.name));
    }
  }

  ByteStream stream_;
  WavOutline outline_;
  SF_INFO info_ = {};
  WavEncoding encoding_ = {};
  Channels channels_;
  std::optional<Decoder> decoder_;
  std::vector<double> numbers_;
  std::uint64_t rows_ = 0;
};

}  // namespace

bool is_wav(std::string_view head) {
  const std::string_view kind = head.substr(0, 4);
  return head.size() >= 12 && head.substr(8, 4) == "WAVE" &&
         (kind == "RIFF" || kind == "RIFX" || kind == "RF64");
}

std::unique_ptr<ValueReader> read_wav(ByteStream stream, const Layout& layout) {
  if (!is_wav(stream.peek(12)))
    throw InputError(stream.name() + ": this is not a WAV file; name its format with --format");
  return std::make_unique<WavReader>(std::move(stream), layout);
}

}  // namespace fftsim
