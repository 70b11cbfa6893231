// How a sweep recognises the files that its points read. Each takes a SigMF recording, or the files
// of re and im, as a whole, and gives an empty text if there is no such file.
#pragma once

#include <string>

namespace fftsim {

/// Of the contents, and of the extension, which says how they are read.
std::string input_digest(const std::string& path);

/// Of the size and the time, which cost no reading.
std::string input_stamp(const std::string& path);

}  // namespace fftsim
