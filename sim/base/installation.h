// The files that come with the program, in a build tree or once it is installed.
#pragma once

#include <filesystem>
#include <string>

namespace fftsim {

const char* program_version();
std::filesystem::path program_path();

/// Holds the RTL and the other sources that the program reads, under their paths in the project:
/// share/fftsim of an installation, or else the tree that the program was built from.
std::filesystem::path source_folder();

/// Holds the RTL that was compiled with the program.
std::filesystem::path prebuilt_folder();

/// Throws SystemError.
std::string read_source(const std::filesystem::path& path);

}  // namespace fftsim
