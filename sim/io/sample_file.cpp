#include "sim/io/sample_file.h"

#include <algorithm>

#include "sim/base/errors.h"
#include "sim/io/binary/sigmf_reader.h"
#include "sim/io/formats.h"
#include "sim/io/part_reader.h"

namespace fftsim {

std::vector<std::string> files_behind(const std::string& path) {
  std::vector<std::string> files;
  for (const std::string& part : split_parts(path)) {
    const std::vector<std::string> recording = sigmf_paths(part);
    files.insert(files.end(), recording.begin(), recording.end());
    if (recording.empty()) files.push_back(part);
  }
  return files;
}

SampleFile::SampleFile(const std::string& path) : path_(path) {
  if (path == "-,-") throw InputError("only one of re and im can be standard input");
  for (const std::string& part : split_parts(path))
    parts_.push_back(std::make_shared<InputFile>(part));
}

std::string SampleFile::name() const {
  return parts_.size() == 1 ? parts_[0]->name() : parts_[0]->name() + "," + parts_[1]->name();
}

std::unique_ptr<ValueReader> SampleFile::read() const {
  if (parts_.size() == 1) return open_values(*parts_[0], format, layout);
  if (layout.channels.size() > 1)
    throw InputError(name() + ": each of two files holds one part, so --channels names one column");
  Layout of_part = layout;
  of_part.holds = Layout::Holds::kPart;
  const auto open = [&](InputFile& file) {
    return PartFile{file.name(), open_values(file, format, of_part)};
  };
  PartFile re = open(*parts_[0]);
  return join_parts(std::move(re), open(*parts_[1]));
}

void SampleFile::spool() const {
  for (const auto& part : parts_) part->spool(part->open());
}

bool SampleFile::is_pipe() const {
  return std::any_of(parts_.begin(), parts_.end(),
                     [](const auto& part) { return part->is_pipe(); });
}

std::string SampleFile::found_format() const { return peek_format(*parts_[0], format, layout); }

Shape SampleFile::shape() const { return peek_shape(*parts_[0], format, layout); }

}  // namespace fftsim
