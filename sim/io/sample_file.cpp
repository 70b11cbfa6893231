#include "sim/io/sample_file.h"

#include <algorithm>

#include "sim/io/formats.h"
#include "sim/io/part_reader.h"
#include "sim/io/sigmf_reader.h"
#include "sim/support/errors.h"

namespace fftsim {

std::vector<std::string> split_parts(const std::string& path, const std::filesystem::path& folder) {
  const auto anchored = [&](const std::string& name) {
    return name == "-" ? name : (folder / name).string();
  };
  const auto exists = [](const std::string& name) {
    std::error_code ignored;
    return name == "-" || std::filesystem::exists(name, ignored);
  };
  std::vector<std::string> best = {anchored(path)};
  if (exists(best[0])) return best;
  // If only one of two is there, the message should name the other.
  std::ptrdiff_t most = 0;
  for (std::size_t comma = path.find(',', 1); comma < path.size() - 1;
       comma = path.find(',', comma + 1)) {
    std::vector<std::string> parts = {anchored(path.substr(0, comma)),
                                      anchored(path.substr(comma + 1))};
    const std::ptrdiff_t found = std::count_if(parts.begin(), parts.end(), exists);
    if (found > most) best = std::move(parts);
    most = std::max(most, found);
  }
  return best;
}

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
