// Where compiled RTL is kept. Each configuration is its own library, compiled on first use.
#pragma once

#include <filesystem>

#include "sim/harness/rtl/verilator.h"

namespace fftsim {

/// The library of `module`: the one built with the program, or else one in $XDG_CACHE_HOME/fftsim,
/// which is keyed by sources, parameters and tool versions. Compiles it if there is none, saying
/// so on standard error. Several processes can share the cache. Throws SystemError.
std::filesystem::path rtl_library(const std::string& module, const BuildInputs& inputs);

/// Compiles `tops` into the folder beside the program, where they are found without any tool, and
/// removes from there what earlier sources gave.
void prebuild_rtl_libraries(const std::vector<RtlTop>& tops);

}  // namespace fftsim
