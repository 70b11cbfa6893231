#pragma once

#include <cstddef>
#include <string_view>

#include "sim/base/files/input_file.h"

namespace fftsim {

inline constexpr std::size_t kTarBlock = 512;

inline bool is_tar_archive(std::string_view head) {
  return head.size() >= kTarBlock && head.substr(257, 5) == "ustar";
}

/// The one member whose name ends in `suffix`. Precondition: `file` is not a pipe. Throws
/// InputError.
ByteStream tar_member(InputFile& file, std::string_view suffix);

}  // namespace fftsim
