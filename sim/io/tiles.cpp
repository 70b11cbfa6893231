#include "sim/io/tiles.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"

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
  FileTraits traits() const override { return values_->traits(); }
  std::optional<double> share_read() const override {
    const std::optional<double> share = values_->share_read();
    if (!share || slab_.empty()) return share;
    const auto waiting = static_cast<double>(slab_.size() - next_);
    return *share * (1 - waiting / static_cast<double>(taken_));
  }

 private:
  bool read_slab() {
    if (!slab_.empty())
      slab_.erase(slab_.begin(), slab_.begin() + static_cast<std::ptrdiff_t>(slab_size_));
    for (ValueChunk chunk; slab_.size() < slab_size_ && values_->read(chunk);) {
      slab_.insert(slab_.end(), chunk.values.begin(), chunk.values.end());
      taken_ += chunk.values.size();
    }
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
  std::vector<Complex<double>> slab_;  // and what the last chunk held beyond it
  std::uint64_t taken_ = 0;            // from `values_`
  std::uint64_t next_ = 0;
};

}  // namespace

std::string shape_advice(const Shape& shape, std::size_t dims) {
  if (shape.size() == 1) return "give --size to cut it into frames";
  if (shape.back() <= 4 && shape.back() < shape[shape.size() - 2])
    return "if the last axis holds channels, choose with --channels";
  if (dims == shape.size() && dims > 2 && shape[0] != shape[1] &&
      std::equal(shape.begin() + 2, shape.end(), shape.begin() + 1)) {
    return fmt::format("if the first axis counts frames, give --dims {}", dims - 1);
  }
  std::uint64_t bits = 0;
  for (std::size_t axis = shape.size() - dims; axis < shape.size(); ++axis) bits |= shape[axis];
  const std::uint64_t side = bits & -bits;
  if (side < 2) return "crop it, so that a power of two divides each axis";
  return fmt::format("a --size of up to {} cuts it into tiles", side);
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
      throw InputError(fmt::format("{}: {} is not a multiple of --size {}; {}", place, axes[axis],
                                   frame[axis], shape_advice(shape, frame.size())));
    }
    is_one_tile_wide = is_one_tile_wide && (axis == 0 || axes[axis] == frame[axis]);
  }
  if (is_one_tile_wide) return values;
  return std::make_unique<Tiles>(std::move(values), axes, frame[0]);
}

}  // namespace fftsim
