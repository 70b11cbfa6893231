#include "sim/io/raw_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/io/binary_type.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

class RawReader : public ValueReader {
 public:
  RawReader(ByteStream stream, const std::string& format, const Layout& layout)
      : stream_(std::move(stream)),
        format_(format),
        kind_(format[1]),
        bits_(std::stoi(format.substr(2))),
        type_(BinaryType::find(kind_, bits_ / 8, false).value()),
        channels_(Channels::choose(layout, 2, stream_.name())) {}

  bool read(ValueChunk& chunk) override {
    const std::size_t sample_bytes = 2 * type_.bytes;
    const std::string_view bytes = stream_.peek(sample_bytes);
    const std::size_t count = std::min(bytes.size() / sample_bytes, ValueChunk::kUsualSize);
    if (count == 0 && !bytes.empty()) {
      throw InputError(fmt::format(
          "{}: sample {} is cut off after {} of its {} bytes; is the format really {}?",
          stream_.name(), stream_.position() / sample_bytes, bytes.size(), sample_bytes, format_));
    }
    chunk.values.resize(count);
    type_.decode(bytes.data(), 2 * count, reinterpret_cast<double*>(chunk.values.data()));
    stream_.consume(count * sample_bytes);

    if (kind_ == 'u' || channels_.re != 0 || channels_.im != 1U) {
      const double zero = kind_ == 'u' ? *full_scale() - 0.5 : 0;
      for (Complex<double>& value : chunk.values) {
        const auto channel = [&](std::size_t i) { return (i == 0 ? value.re : value.im) - zero; };
        value = {channel(channels_.re), channels_.im ? channel(*channels_.im) : 0};
      }
    }
    return count > 0;
  }

  std::string description() const override { return format_; }

  std::optional<double> full_scale() const override {
    return kind_ == 'f' ? 1 : std::ldexp(1.0, bits_ - 1);
  }

 private:
  ByteStream stream_;
  std::string format_;
  char kind_;
  int bits_;
  BinaryType type_;
  Channels channels_;
};

}  // namespace

std::unique_ptr<ValueReader> read_raw(ByteStream stream, const std::string& format,
                                      const Layout& layout) {
  return std::make_unique<RawReader>(std::move(stream), format, layout);
}

}  // namespace fftsim
