#pragma once

#include <memory>
#include <optional>

#include "sim/io/sample_file.h"
#include "sim/io/sample_source.h"

namespace fftsim {

struct FileSettings : SampleFile {
  using SampleFile::SampleFile;

  std::optional<double> full_scale;  ///< the value in the file that stands for it
  bool auto_scale = false;           ///< put the file's peak at half of full scale
};

/// The samples of a file, as words of `bits` bits. With `auto_scale` the file is read twice.
std::unique_ptr<SampleSource> open_file_source(const FileSettings& settings, int bits);

}  // namespace fftsim
