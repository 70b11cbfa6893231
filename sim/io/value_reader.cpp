#include "sim/io/value_reader.h"

#include <fmt/format.h>

#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {

Channels Channels::choose(const Layout& layout, std::size_t count, const std::string& place) {
  if (layout.channels.empty()) {
    if (count > 2) {
      throw InputError(fmt::format(
          "{}: there are {} columns; say which are I and Q with --channels, counting from 0", place,
          grouped(count)));
    }
    return count == 2 ? Channels{0, 1} : Channels{0, std::nullopt};
  }
  for (const int channel : layout.channels) {
    if (static_cast<std::size_t>(channel) >= count) {
      throw InputError(
          fmt::format("{}: --channels names column {}, but counting from 0 the last is {}", place,
                      channel, count - 1));
    }
  }
  Channels channels{static_cast<std::size_t>(layout.channels.front()), std::nullopt};
  if (layout.channels.size() > 1) channels.im = layout.channels.back();
  return channels;
}

}  // namespace fftsim
