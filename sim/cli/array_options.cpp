#include "sim/cli/array_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/io/formats.h"
#include "sim/io/tiles.h"
#include "sim/support/errors.h"

namespace fftsim {

void adopt_shape(const FileSettings& file, Options& options) {
  Shape shape = peek_shape(*file.file, file.format, file.layout);
  const std::string place = place_with_shape(file.file->name(), shape);
  if (shape.empty() || std::count(shape.begin(), shape.end(), 0) != 0) return;

  const bool has_dims = options.given("dims");
  if (!has_dims) {
    // One frame, as `--output` writes it.
    if (shape.size() > 1 && shape.front() == 1) shape.erase(shape.begin());
    options.set("dims", {std::to_string(shape.size())}, place + ": --dims");
  }
  const auto dims = static_cast<std::size_t>(options.integer("dims"));
  if (options.given("size") || dims < 1 || dims > shape.size()) return;

  const Shape axes(shape.end() - static_cast<std::ptrdiff_t>(dims), shape.end());
  const auto [shortest, longest] = std::minmax_element(axes.begin(), axes.end());
  if (*shortest != *longest) {
    const bool may_count_frames =
        !has_dims && dims > 2 && std::equal(axes.begin() + 2, axes.end(), axes.begin() + 1);
    throw InputError(fmt::format(
        "{}: the axes of a frame must be equal; {}", place,
        may_count_frames ? fmt::format("if the first counts frames, give --dims {}", dims - 1)
                         : "give --size to cut it into tiles, or --dims if one counts frames"));
  }
  options.set("size", {std::to_string(*longest)}, place + ": --size");
}

}  // namespace fftsim
