#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/binary/image.h"

namespace fftsim {
namespace {

/// The next byte, or -1 at the end.
int take_byte(ByteStream& stream) {
  const std::string_view bytes = stream.peek(1);
  if (bytes.empty()) return -1;
  stream.consume(1);
  return static_cast<unsigned char>(bytes[0]);
}

/// The same, but a comment reads as the line end that closes it.
int take_character(ByteStream& stream) {
  int c = take_byte(stream);
  if (c != '#') return c;
  while (c >= 0 && c != '\n' && c != '\r') c = take_byte(stream);
  return c;
}

struct Number {
  std::uint64_t value = 0;
  int end = 0;  ///< the blank after it, or -1
};

/// Takes any blanks, a decimal number, and the one blank that ends it.
std::optional<Number> take_number(ByteStream& stream) {
  int c = take_character(stream);
  while (std::isspace(c) != 0) c = take_character(stream);
  if (std::isdigit(c) == 0) return std::nullopt;
  std::uint64_t value = 0;
  for (; std::isdigit(c) != 0; c = take_character(stream))
    value = std::min<std::uint64_t>(value * 10 + (c - '0'), UINT32_MAX);
  if (c >= 0 && std::isspace(c) == 0) return std::nullopt;
  return Number{value, c};
}

/// Some editors start a text file with one.
std::size_t byte_order_mark_size(std::string_view head) {
  return starts_with(head, "\xef\xbb\xbf") ? 3 : 0;
}

struct PgmHeader {
  explicit PgmHeader(ByteStream& stream) {
    const std::string_view head = stream.peek(8);
    if (!is_pgm(head))
      throw InputError(stream.name() + ": this is not a PGM image; name its format with --format");
    const std::size_t start = byte_order_mark_size(head);
    is_plain = head[start + 1] == '2';
    const bool has_bare_returns = head[start + 2] == '\r' && head.substr(start + 3, 1) != "\n";
    stream.consume(start + 2);
    const auto columns = take_number(stream);
    const auto rows = take_number(stream);
    const auto largest = take_number(stream);
    if (!columns || !rows || !largest || largest->value < 1 || largest->value > 65535) {
      throw InputError(stream.name() +
                       ": the PGM header is not a width, a height and a largest value to 65535");
    }
    white = largest->value;
    shape = {rows->value, columns->value};
    check_image_shape(stream.name(), shape);
    // One blank ends the header, but a line end from Windows is no pixel.
    if (largest->end == '\r' && !has_bare_returns && starts_with(stream.peek(1), "\n"))
      stream.consume(1);
  }

  bool is_plain = false;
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
      const std::optional<std::uint64_t> pixel = header_.is_plain ? plain() : binary();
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

  std::optional<std::uint64_t> plain() {
    const std::optional<Number> number = take_number(stream_);
    return number ? std::optional(number->value) : std::nullopt;
  }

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
  head.remove_prefix(byte_order_mark_size(head));
  return head.size() > 2 && (starts_with(head, "P2") || starts_with(head, "P5")) &&
         (head[2] == '#' || std::isspace(static_cast<unsigned char>(head[2])) != 0);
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
