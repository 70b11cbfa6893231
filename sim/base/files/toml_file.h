#pragma once

#include <toml++/toml.h>

#include <string>

namespace fftsim {

/// A user's TOML file, in any encoding that LineReader takes, of at most 16 MiB and 64 levels.
/// Throws InputError.
toml::table read_toml(const std::string& path);

}  // namespace fftsim
