#include "sim/io/binary/raw_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/binary/binary_type.h"

namespace fftsim {
namespace {

class RawReader : public ValueReader {
 public:
  RawReader(ByteStream stream, const RawEncoding& encoding, const Channels& channels)
      : stream_(std::move(stream)),
        encoding_(encoding),
        type_(BinaryType::find(encoding.kind, encoding.bits / 8, encoding.big_endian).value()),
        row_bytes_(encoding.columns * type_.bytes),
        channels_(channels) {}

  bool read(ValueChunk& chunk) override {
    const std::string_view rows = take_rows(ValueChunk::kUsualSize);
    numbers_.resize(rows.size() / type_.bytes);
    type_.decode(rows.data(), numbers_.size(), numbers_.data());
    if (encoding_.kind == 'u') {
      // The converters that give complex bytes have their zero between two codes.
      const double zero = *full_scale() - (encoding_.bits == 8 && encoding_.is_complex ? 0.5 : 0);
      for (double& value : numbers_) value -= zero;
    }
    channels_.take(numbers_, encoding_.columns, chunk);
    return !rows.empty();
  }

  bool holds_words(int bits) const override {
    return bits == 16 && encoding_.bits == 16 && encoding_.kind == 'i' && !encoding_.big_endian &&
           encoding_.columns == 2 && channels_.re == 0 && channels_.im == 1U;
  }

  std::size_t read_words(Sample* samples, std::size_t most) override {
    const std::string_view rows = take_rows(most);
    widen_int16(rows.data(), rows.size() / 2, &samples->re);
    return rows.size() / row_bytes_;
  }

  std::string description() const override { return encoding_.name; }

  std::optional<double> full_scale() const override {
    return encoding_.kind == 'f' ? 1 : std::ldexp(1.0, encoding_.bits - 1);
  }

  FileTraits traits() const override {
    FileTraits traits;
    traits.sample_rate = encoding_.sample_rate;
    if (!channels_.im) traits.parts = FileTraits::Parts::kStated;
    return traits;
  }

  std::optional<double> share_read() const override { return stream_.share_read(); }

 private:
  /// Whole rows, which last until the next call. There are none only at the end.
  std::string_view take_rows(std::size_t most) {
    for (; next_gap_ < encoding_.gaps.size(); ++next_gap_) {
      const RawEncoding::Gap& gap = encoding_.gaps[next_gap_];
      if (gap.row > rows_) {
        most = std::min<std::uint64_t>(most, gap.row - rows_);
        break;
      }
      if (!stream_.skip(gap.bytes)) {
        throw InputError(fmt::format("{}: the file ends in the {} ahead of sample {}",
                                     stream_.name(), counted(gap.bytes, "byte"), rows_));
      }
    }
    std::string_view bytes = stream_.peek(row_bytes_ + encoding_.trailing_bytes);
    bytes.remove_suffix(std::min(bytes.size(), encoding_.trailing_bytes));
    const std::size_t count = std::min(bytes.size() / row_bytes_, most);
    if (count == 0 && !bytes.empty()) {
      throw InputError(
          fmt::format("{}: sample {} is cut off after {} of its {} bytes; is the format really {}?",
                      stream_.name(), rows_, bytes.size(), row_bytes_, encoding_.name));
    }
    stream_.consume(count * row_bytes_);
    rows_ += count;
    return bytes.substr(0, count * row_bytes_);
  }

  ByteStream stream_;
  RawEncoding encoding_;
  BinaryType type_;
  std::size_t row_bytes_;
  Channels channels_;
  std::vector<double> numbers_;
  std::uint64_t rows_ = 0;
  std::size_t next_gap_ = 0;
};

}  // namespace

std::optional<RawEncoding> RawEncoding::named(const std::string& name) {
  std::string_view type = name;
  const bool big_endian = ends_with(type, "_be");
  if (big_endian || ends_with(type, "_le")) type.remove_suffix(3);
  if (type.size() < 3 || (type[0] != 'c' && type[0] != 'r')) return std::nullopt;
  const std::int64_t bits = parse_integer(type.substr(2)).value_or(1);
  if (bits % 8 != 0 || !BinaryType::find(type[1], bits / 8, big_endian)) return std::nullopt;
  return RawEncoding{name,       type[1],        static_cast<int>(bits),
                     big_endian, type[0] == 'c', type[0] == 'c' ? 2U : 1U};
}

std::unique_ptr<ValueReader> read_raw(ByteStream stream, const RawEncoding& encoding,
                                      const Channels& channels) {
  return std::make_unique<RawReader>(std::move(stream), encoding, channels);
}

}  // namespace fftsim
