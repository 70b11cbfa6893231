#include "sim/io/tiles.h"

#include <fmt/format.h>

#include <utility>

#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// Holds one slab at a time: as deep as a tile along the first axis, and whole along the others.
class Tiles : public ValueReader {
 public:
  Tiles(std::unique_ptr<ValueReader> values, Shape axes, std::uint64_t side)
      : values_(std::move(values)), axes_(std::move(axes)), side_(side) {
    axes_[0] = side;
    for (const std::uint64_t length : axes_) {
      slab_size_ *= length;
      tile_size_ *= side;
    }
    next_ = slab_size_;
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    if (next_ == slab_size_ && !read_slab()) return false;
    for (; chunk.values.size() < ValueChunk::kUsualSize && next_ < slab_size_; next_ += side_) {
      const auto row = slab_.begin() + static_cast<std::ptrdiff_t>(place_in_slab(next_));
      chunk.values.insert(chunk.values.end(), row, row + static_cast<std::ptrdiff_t>(side_));
    }
    return true;
  }

  std::string description() const override {
    return values_->description() + fmt::format(", in tiles of {}", side_);
  }
  std::optional<double> full_scale() const override { return values_->full_scale(); }
  std::vector<std::string> doubts() const override { return values_->doubts(); }
  std::optional<double> share_read() const override { return values_->share_read(); }

 private:
  bool read_slab() {
    if (!slab_.empty())
      slab_.erase(slab_.begin(), slab_.begin() + static_cast<std::ptrdiff_t>(slab_size_));
    for (ValueChunk chunk; slab_.size() < slab_size_ && values_->read(chunk);)
      slab_.insert(slab_.end(), chunk.values.begin(), chunk.values.end());
    if (!slab_.empty()) next_ = 0;
    return !slab_.empty();
  }

  /// `index` counts the samples of the slab tile by tile.
  std::uint64_t place_in_slab(std::uint64_t index) const {
    std::uint64_t tile = index / tile_size_;
    std::uint64_t inside = index % tile_size_;
    std::uint64_t place = 0;
    std::uint64_t stride = 1;
    for (auto axis = axes_.rbegin(); axis != axes_.rend(); stride *= *axis++) {
      const std::uint64_t tiles = *axis / side_;
      place += (tile % tiles * side_ + inside % side_) * stride;
      tile /= tiles;
      inside /= side_;
    }
    return place;
  }

  std::unique_ptr<ValueReader> values_;
  Shape axes_;  // of a slab
  std::uint64_t side_;
  std::uint64_t slab_size_ = 1;
  std::uint64_t tile_size_ = 1;
  std::vector<Complex<double>> slab_;
  std::uint64_t next_ = 0;
};

}  // namespace

std::string place_with_shape(const std::string& file, const Shape& shape) {
  return fmt::format("{}, of shape ({}{})", file, fmt::join(shape, ", "),
                     shape.size() == 1 ? "," : "");
}

std::unique_ptr<ValueReader> cut_into_tiles(std::unique_ptr<ValueReader> values,
                                            const std::string& file, const Shape& shape,
                                            const std::vector<std::size_t>& frame) {
  const std::string place = place_with_shape(file, shape);
  if (shape.size() != frame.size() && shape.size() != frame.size() + 1) {
    throw InputError(fmt::format("{}: --dims {} needs {} axes, or one more that counts frames",
                                 place, frame.size(), frame.size()));
  }
  const Shape axes(shape.end() - static_cast<std::ptrdiff_t>(frame.size()), shape.end());
  bool is_one_tile_wide = true;
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (axes[axis] % frame[axis] != 0) {
      const bool may_be_channels = axis + 1 == axes.size() && axes[axis] <= 4;
      const bool may_be_frames = axis == 0 && axes.size() == shape.size() && axes.size() > 2;
      throw InputError(fmt::format(
          "{}: {} is not a multiple of --size {}; {}", place, axes[axis], frame[axis],
          may_be_channels ? "if that axis holds channels, choose with --channels"
          : may_be_frames
              ? fmt::format("if that axis counts frames, give --dims {}", axes.size() - 1)
              : "choose a size that divides each axis, or crop the file"));
    }
    is_one_tile_wide = is_one_tile_wide && (axis == 0 || axes[axis] == frame[axis]);
  }
  if (is_one_tile_wide) return values;
  return std::make_unique<Tiles>(std::move(values), axes, frame[0]);
}

}  // namespace fftsim
