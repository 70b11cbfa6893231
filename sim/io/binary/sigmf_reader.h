// SigMF recordings: a JSON file that describes a binary one beside it, or a tar archive of both.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// Both files of the recording that `path` is a part of; none if it is not named like one.
std::vector<std::string> sigmf_paths(const std::string& path);

/// `file` is the metadata, the data or an archive. An archive in a pipe is spooled.
std::unique_ptr<ValueReader> read_sigmf(InputFile& file, ByteStream stream, const Layout& layout);

}  // namespace fftsim
