#include "sim/io/binary/npy_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/binary/npy_header.h"

namespace fftsim {
namespace {

/// The elements of an array in the order of its indices, however the file stores them.
class Elements {
 public:
  Elements(InputFile& file, ByteStream stream, const NpyHeader& header)
      : header_(header), element_bytes_(header.type.bytes * (header.is_complex ? 2 : 1)) {
    std::copy_if(header.shape.begin(), header.shape.end(), std::back_inserter(axes_),
                 [](std::uint64_t length) { return length != 1; });
    if (header.fortran_order && axes_.size() > 1) {
      file.spool(std::move(stream));
      stream_.emplace(file.open());
    } else {
      axes_ = {header.elements};
      stream_.emplace(std::move(stream));
    }
    stream_->peek(header.bytes);
    stream_->consume(header.bytes);
  }

  bool at_end() const { return next_ == header_.elements; }
  double share_read() const {
    return static_cast<double>(next_) / static_cast<double>(header_.elements);
  }

  Complex<double> next() {
    std::array<double, 2> parts = {0, 0};
    header_.type.decode(axes_.size() == 1 ? take() : take_transposed(), header_.is_complex ? 2 : 1,
                        parts.data());
    ++next_;
    return {parts[0], parts[1]};
  }

 private:
  static constexpr std::uint64_t kBlockBytes = std::uint64_t{16} << 20;

  const char* take() {
    const std::string_view bytes = stream_->peek(element_bytes_);
    if (bytes.size() < element_bytes_) {
      throw InputError(fmt::format("{}: the file is cut off: its shape {} needs {}",
                                   stream_->name(), shape_text(header_.shape),
                                   counted(header_.elements, "value")));
    }
    stream_->consume(element_bytes_);
    return bytes.data();
  }

  /// In Fortran order the first index runs fastest, so a block of whole rows is gathered at a time.
  const char* take_transposed() {
    const std::uint64_t row_length = header_.elements / axes_[0];
    if (block_used_ == block_.size()) {
      const std::uint64_t first_row = next_ / row_length;
      const std::uint64_t rows = std::clamp<std::uint64_t>(
          kBlockBytes / (row_length * element_bytes_), 1, axes_[0] - first_row);
      // The last element shows that the file is as long as it says, before memory is spent on it.
      stream_->seek(header_.bytes + (header_.elements - 1) * element_bytes_);
      take();
      block_.resize(rows * row_length * element_bytes_);
      for (std::uint64_t stored = 0; stored < row_length; ++stored) {
        stream_->seek(header_.bytes + (stored * axes_[0] + first_row) * element_bytes_);
        const std::uint64_t column = column_of(stored);
        for (std::uint64_t row = 0; row < rows; ++row) {
          std::copy_n(take(), element_bytes_,
                      &block_[(row * row_length + column) * element_bytes_]);
        }
      }
      block_used_ = 0;
    }
    return &block_[std::exchange(block_used_, block_used_ + element_bytes_)];
  }

  /// The place in a row of the column that the file stores in the given place.
  std::uint64_t column_of(std::uint64_t stored) const {
    std::uint64_t column = 0;
    for (std::size_t axis = 1; axis < axes_.size(); ++axis) {
      column = column * axes_[axis] + stored % axes_[axis];
      stored /= axes_[axis];
    }
    return column;
  }

  NpyHeader header_;
  std::size_t element_bytes_;
  std::vector<std::uint64_t> axes_;  // one, if the file is in the order of the indices
  std::optional<ByteStream> stream_;
  std::uint64_t next_ = 0;
  std::vector<char> block_;
  std::size_t block_used_ = 0;
};

class NpyReader : public ValueReader {
 public:
  NpyReader(InputFile& file, ByteStream stream, const NpyHeader& header, const Layout& layout)
      : description_(fmt::format("npy {} {}", header.descr, shape_text(header.shape))),
        elements_(file, std::move(stream), header),
        is_complex_(header.is_complex) {
    const std::string place = place_with_shape(file.name(), header.shape);
    const std::uint64_t last = header.shape.empty() ? 1 : header.shape.back();
    const bool is_vector = last == header.elements && (header.shape.size() < 2 || last != 2);
    // A core that takes arrays cuts a longer row into tiles.
    const bool rows_hold_frames =
        layout.frame_shape.empty() ? last == layout.frame_size : last % layout.frame_size == 0;
    if (is_complex_ && layout.channels.size() > 1) {
      throw InputError(place + ": the array is complex, so --channels can only name one column");
    }
    if (!layout.channels.empty()) {
      columns_ = header.shape.size() < 2 ? 1 : last;
    } else if (!is_vector && !rows_hold_frames && !is_complex_) {
      columns_ = last;
    } else if (!is_vector && !rows_hold_frames && last != 1) {
      doubts_.push_back(
          fmt::format("{}: its rows are not frames of {}, and are read end to end; "
                      "--channels takes one column",
                      place, layout.frame_size));
    }
    channels_ = Channels::choose(layout, columns_, place);
    if (!channels_.im) traits_.parts = FileTraits::Parts::kStated;
    const int bits = static_cast<int>(8 * header.type.bytes);
    if (header.descr.find('i') != std::string::npos) traits_.integer_range = std::ldexp(0.5, bits);
    if (header.descr.find('u') != std::string::npos) traits_.integer_range = std::ldexp(1.0, bits);
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    while (chunk.values.size() < ValueChunk::kUsualSize && !elements_.at_end()) {
      Complex<double> sample;
      for (std::uint64_t column = 0; column < columns_; ++column) {
        const Complex<double> element = elements_.next();
        if (column == channels_.re) sample = {element.re, is_complex_ ? element.im : sample.im};
        if (column == channels_.im) sample.im = element.re;
      }
      chunk.values.push_back(sample);
    }
    return !chunk.values.empty();
  }

  std::string description() const override { return description_; }
  std::vector<std::string> doubts() const override { return doubts_; }
  FileTraits traits() const override { return traits_; }
  std::optional<double> share_read() const override { return elements_.share_read(); }

 private:
  std::string description_;
  Elements elements_;
  bool is_complex_;
  std::uint64_t columns_ = 1;
  Channels channels_;
  FileTraits traits_;
  std::vector<std::string> doubts_;
};

}  // namespace

std::unique_ptr<ValueReader> read_npy(InputFile& file, ByteStream stream, const Layout& layout) {
  const NpyHeader header = NpyHeader::peek(stream);
  if (header.elements == 0) {
    throw InputError(file.name() + ": the array is empty: its shape is " +
                     shape_text(header.shape));
  }
  return std::make_unique<NpyReader>(file, std::move(stream), header, layout);
}

}  // namespace fftsim
