#include "sim/io/value_reader.h"

#include <fmt/format.h>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {

Channels Channels::choose(const Layout& layout, std::size_t count, const std::string& place,
                          const std::string& noun) {
  if (layout.channels.empty()) {
    if (count > 2) {
      throw InputError(
          fmt::format("{}: there are {}; say which are I and Q with --channels, counting from 0",
                      place, counted(count, noun)));
    }
    return count == 2 ? Channels{0, 1} : Channels{0, std::nullopt};
  }
  for (const int channel : layout.channels) {
    if (static_cast<std::size_t>(channel) >= count) {
      throw InputError(fmt::format("{}: --channels names {} {}, but counting from 0 the last is {}",
                                   place, noun, channel, count - 1));
    }
  }
  Channels channels{static_cast<std::size_t>(layout.channels.front()), std::nullopt};
  if (layout.channels.size() > 1) channels.im = layout.channels.back();
  return channels;
}

void Channels::take(const std::vector<double>& numbers, std::size_t columns,
                    ValueChunk& chunk) const {
  chunk.values.resize(numbers.size() / columns);
  const double* row = numbers.data();
  for (Complex<double>& value : chunk.values) {
    value = {row[re], im ? row[*im] : 0};
    row += columns;
  }
}

}  // namespace fftsim
