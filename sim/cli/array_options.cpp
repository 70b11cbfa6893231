#include "sim/cli/array_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/io/tiles.h"
#include "sim/support/errors.h"

namespace fftsim {

void adopt_shape(const FileSettings& file, Options& options) {
  Shape shape = file.shape();
  const std::string place = place_with_shape(file.name(), shape);
  if (shape.empty() || std::count(shape.begin(), shape.end(), 0) != 0) return;

  if (!options.given("dims")) {
    // One frame, as `--output` writes it.
    if (shape.size() > 1 && shape.front() == 1) shape.erase(shape.begin());
    options.set("dims", {std::to_string(shape.size())}, place + ": --dims");
  }
  if (options.given("size") || options.integer("dims") < 1) return;

  const auto dims = static_cast<std::size_t>(options.integer("dims"));
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: {}; {}", place, cause, shape_advice(shape, dims)));
  };
  if (dims > shape.size()) {
    // Cutting into tiles refuses any other array that has too few axes.
    if (shape.size() == 1) refuse(fmt::format("--dims {} needs {} axes", dims, dims));
    return;
  }
  const std::uint64_t size = shape.back();
  const auto differs = [size](std::uint64_t length) { return length != size; };
  if (std::any_of(shape.end() - static_cast<std::ptrdiff_t>(dims), shape.end(), differs))
    refuse("the axes of a frame must be equal");
  if ((size & (size - 1)) != 0) refuse(fmt::format("{} is not a power of two", size));
  options.set("size", {std::to_string(size)}, place + ": --size");
}

}  // namespace fftsim
