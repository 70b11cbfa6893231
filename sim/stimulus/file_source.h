#pragma once

#include <memory>
#include <optional>
#include <string>

#include "sim/io/input_file.h"
#include "sim/io/value_reader.h"
#include "sim/stimulus/sample_source.h"

namespace fftsim {

struct FileSettings {
  std::string path;
  std::shared_ptr<InputFile> file;  ///< open already, since a pipe cannot be opened twice
  std::string format;               ///< empty to find it
  Layout layout;
  std::optional<double> full_scale;  ///< the value in the file that stands for it
  bool auto_scale = false;           ///< put the file's peak at half of full scale
};

/// The samples of a file, as words of `bits` bits. With `auto_scale` the file is read twice.
std::unique_ptr<SampleSource> open_file_source(const FileSettings& settings, int bits);

}  // namespace fftsim
