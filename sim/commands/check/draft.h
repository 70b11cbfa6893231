#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fftsim {

/// A description for `check`, guessed from the names and widths of a module's ports. `top` may be
/// empty if the sources have just one. Throws InputError.
std::string draft_description(const std::vector<std::string>& sources, std::string top,
                              std::optional<std::size_t> size);

}  // namespace fftsim
