#include <fmt/format.h>

#include <cctype>
#include <cmath>
#include <utility>

#include "sim/io/image.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// The next byte, or -1 at the end.
int take_byte(ByteStream& stream) {
  const std::string_view bytes = stream.peek(1);
  if (bytes.empty()) return -1;
  stream.consume(1);
  return static_cast<unsigned char>(bytes[0]);
}

/// A decimal number after blanks and comments, and the one blank that ends it.
std::optional<std::uint64_t> take_number(ByteStream& stream) {
  int c = take_byte(stream);
  for (bool comment = false; c >= 0 && (comment || c == '#' || std::isspace(c) != 0);
       c = take_byte(stream)) {
    comment = c == '#' || (comment && c != '\n' && c != '\r');
  }
  if (std::isdigit(c) == 0) return std::nullopt;
  std::uint64_t value = 0;
  for (; std::isdigit(c) != 0; c = take_byte(stream))
    value = std::min<std::uint64_t>(value * 10 + (c - '0'), UINT32_MAX);
  return c < 0 || std::isspace(c) != 0 ? std::optional(value) : std::nullopt;
}

struct PgmHeader {
  explicit PgmHeader(ByteStream& stream) : is_plain(starts_with(stream.peek(2), "P2")) {
    if (!is_pgm(stream.peek(3)))
      throw InputError(stream.name() + ": this is not a PGM image; name its format with --format");
    stream.consume(2);
    const auto columns = take_number(stream);
    const auto rows = take_number(stream);
    white = take_number(stream).value_or(0);
    if (!columns || !rows || white < 1 || white > 65535) {
      throw InputError(stream.name() +
                       ": the PGM header is not a width, a height and a largest value to 65535");
    }
    shape = {*rows, *columns};
    check_image_shape(stream.name(), shape);
  }

  bool is_plain;
  Shape shape;
  std::uint64_t white = 0;
};

class PgmReader : public ValueReader {
 public:
  explicit PgmReader(ByteStream stream)
      : stream_(std::move(stream)),
        header_(stream_),
        pixels_(header_.shape[0] * header_.shape[1]) {}

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    for (; chunk.values.size() < ValueChunk::kUsualSize && done_ < pixels_; ++done_) {
      const std::optional<std::uint64_t> pixel = header_.is_plain ? take_number(stream_) : binary();
      if (!pixel || *pixel > header_.white) {
        throw InputError(
            fmt::format("{}: row {}, column {}: {}", stream_.name(), done_ / header_.shape[1],
                        done_ % header_.shape[1],
                        pixel ? fmt::format("{} exceeds the header's largest value", *pixel)
                              : "the image is cut off or damaged here"));
      }
      chunk.values.push_back({static_cast<double>(*pixel), 0});
    }
    if (done_ == pixels_ && chunk.values.empty()) has_more_ = !trimmed(stream_.peek(16)).empty();
    return !chunk.values.empty();
  }

  std::string description() const override {
    return fmt::format("PGM, {} x {}, {} bits", header_.shape[1], header_.shape[0], depth());
  }

  std::vector<std::string> doubts() const override {
    if (!has_more_) return {};
    return {stream_.name() + ": more follows the image, and is not read"};
  }

  std::optional<double> full_scale() const override { return std::ldexp(1.0, depth()); }
  std::optional<double> share_read() const override {
    return static_cast<double>(done_) / static_cast<double>(pixels_);
  }

 private:
  int depth() const { return ceil_log2(header_.white + 1); }

  std::optional<std::uint64_t> binary() {
    const int high = header_.white > 255 ? take_byte(stream_) : 0;
    const int low = take_byte(stream_);
    return low < 0 ? std::nullopt : std::optional<std::uint64_t>(high << 8 | low);
  }

  ByteStream stream_;
  PgmHeader header_;
  std::uint64_t pixels_;
  std::uint64_t done_ = 0;
  bool has_more_ = false;
};

}  // namespace

bool is_pgm(std::string_view head) {
  return head.size() > 2 && (starts_with(head, "P2") || starts_with(head, "P5")) &&
         std::isspace(static_cast<unsigned char>(head[2])) != 0;
}

Shape peek_pgm_shape(ByteStream& stream) {
  ByteStream head(stream.name(), stream.peek(std::size_t{1} << 20));
  return PgmHeader(head).shape;
}

std::unique_ptr<ValueReader> read_pgm(ByteStream stream) {
  return std::make_unique<PgmReader>(std::move(stream));
}

void check_image_shape(const std::string& file, const Shape& shape) {
  const std::string image = fmt::format("{}: an image of {} x {} ", file, shape[1], shape[0]);
  if (shape[0] == 0 || shape[1] == 0) throw InputError(image + "is empty");
  if (shape[0] * shape[1] > 1U << 28)
    throw InputError(image + "has over 2^28 pixels, which is the limit");
}

}  // namespace fftsim
