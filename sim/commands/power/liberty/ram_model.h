#pragma once

#include <cstddef>

#include "sim/commands/power/liberty/cell_library.h"

namespace fftsim {

/// The largest macros that the model was fitted to.
inline constexpr std::size_t kMostModelWords = 1024;
inline constexpr std::size_t kMostModelBits = 32;

/// A RAM as it might be in the process of `library`: a fit to the two-port macros of IHP's open
/// SG13G2 kit, scaled by how the two libraries' smallest NAND gates compare. Throws InputError if
/// the library has none.
RamMacro modelled_ram(std::size_t words, std::size_t bits, const CellLibrary& library);

}  // namespace fftsim
