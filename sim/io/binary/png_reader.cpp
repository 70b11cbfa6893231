#include <fmt/format.h>
#include <png.h>

#include <cmath>
#include <cstring>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/binary/image.h"

namespace fftsim {
namespace {

/// Owns libpng's state.
struct PngState {
  PngState() = default;
  PngState(const PngState&) = delete;
  PngState& operator=(const PngState&) = delete;
  ~PngState() { png_destroy_read_struct(&png, &info, nullptr); }

  png_structp png = nullptr;
  png_infop info = nullptr;
};

class PngReader : public ValueReader {
 public:
  explicit PngReader(ByteStream stream)
      : stream_(std::move(stream)), shape_(peek_png_shape(stream_)) {
    png_structp png = state_.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail,
                                                          [](png_structp, png_const_charp) {});
    png_infop info = state_.info = png_create_info_struct(png);
    if (info == nullptr) throw std::bad_alloc();
    png_set_read_fn(png, this, supply);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // Text and colour profiles are of no use here, and may unpack to any size.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png, info);

    const bool has_palette = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
    depth_ = has_palette ? 8 : png_get_bit_depth(png, info);
    if (has_palette) png_set_palette_to_rgb(png);
    png_set_packing(png);
    png_set_strip_alpha(png);
    passes_ = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    is_colour_ = png_get_channels(png, info) == 3;
    row_bytes_ = png_get_rowbytes(png, info);
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    while (chunk.values.size() < ValueChunk::kUsualSize && done_ < shape_[0] * shape_[1]) {
      if (done_ % shape_[1] == 0) at_ = row(done_ / shape_[1]);
      double grey = component();
      if (is_colour_) {
        // Written so that three equal components give exactly their value.
        const double green = component();
        grey = green + 0.2126 * (grey - green) + 0.0722 * (component() - green);
      }
      chunk.values.push_back({grey, 0});
      ++done_;
    }
    return !chunk.values.empty();
  }

  std::string description() const override {
    return fmt::format("PNG, {} x {}, {} bits{}", shape_[1], shape_[0], depth_,
                       is_colour_ ? ", colour as grey" : "");
  }

  std::optional<double> full_scale() const override { return std::ldexp(1.0, depth_); }
  std::optional<double> share_read() const override {
    return static_cast<double>(done_) / static_cast<double>(shape_[0] * shape_[1]);
  }

 private:
  [[noreturn]] static void fail(png_structp png, png_const_charp cause) {
    const auto& self = *static_cast<PngReader*>(png_get_error_ptr(png));
    throw InputError(self.stream_.name() + ": the PNG image is damaged: " + cause);
  }

  static void supply(png_structp png, png_bytep to, std::size_t count) {
    ByteStream& stream = static_cast<PngReader*>(png_get_io_ptr(png))->stream_;
    const std::string_view bytes = stream.peek(count);
    if (bytes.size() < count) fail(png, "it is cut off");
    std::memcpy(to, bytes.data(), count);
    stream.consume(count);
  }

  /// An interlaced image is whole only after its last pass, so all its rows are kept.
  const png_byte* row(std::uint64_t index) {
    const std::uint64_t kept = passes_ == 1 ? 1 : shape_[0];
    for (int pass = 0; index % kept == 0 && pass < passes_; ++pass) {
      for (std::uint64_t i = 0; i < kept; ++i) {
        rows_.resize(std::max(rows_.size(), (i + 1) * row_bytes_));
        png_read_row(state_.png, &rows_[i * row_bytes_], nullptr);
      }
    }
    if (index + 1 == shape_[0]) png_read_end(state_.png, nullptr);
    return &rows_[index % kept * row_bytes_];
  }

  double component() {
    const int high = depth_ == 16 ? *at_++ : 0;
    return high << 8 | *at_++;
  }

  ByteStream stream_;
  Shape shape_;
  PngState state_;
  int depth_ = 0;
  int passes_ = 0;
  bool is_colour_ = false;
  std::size_t row_bytes_ = 0;
  std::vector<png_byte> rows_;
  const png_byte* at_ = nullptr;
  std::uint64_t done_ = 0;
};

}  // namespace

Shape peek_png_shape(ByteStream& stream) {
  const std::string_view head = stream.peek(24);
  if (!starts_with(head, kPngMagic))
    throw InputError(stream.name() + ": this is not a PNG image; name its format with --format");
  if (head.size() < 24) throw InputError(stream.name() + ": the PNG header is cut off");
  if (head.substr(12, 4) != "IHDR")
    throw InputError(stream.name() + ": the PNG image is damaged: it does not start with IHDR");
  const auto* bytes = reinterpret_cast<png_const_bytep>(head.data());
  Shape shape = {png_get_uint_32(bytes + 20), png_get_uint_32(bytes + 16)};
  check_image_shape(stream.name(), shape);
  return shape;
}

std::unique_ptr<ValueReader> read_png(ByteStream stream) {
  return std::make_unique<PngReader>(std::move(stream));
}

}  // namespace fftsim
