#include "sim/io/binary/tar_archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <utility>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

la_ssize_t read_archive(archive* /*reader*/, void* source, const void** bytes) {
  auto& stream = *static_cast<ByteStream*>(source);
  try {
    const std::string_view next = stream.peek(1);
    stream.consume(next.size());
    *bytes = next.data();
    return static_cast<la_ssize_t>(next.size());
  } catch (const InputError&) {
    return ARCHIVE_FATAL;
  }
}

la_int64_t skip_in_archive(archive* /*reader*/, void* source, la_int64_t count) {
  // The last byte is left to be read, which shows whether the archive is cut off.
  auto& stream = *static_cast<ByteStream*>(source);
  stream.seek(stream.position() + count - 1);
  return count - 1;
}

}  // namespace

ByteStream tar_member(InputFile& file, std::string_view suffix) {
  ByteStream stream = file.open();
  const std::unique_ptr<archive, decltype(&archive_read_free)> reader(archive_read_new(),
                                                                      archive_read_free);
  archive_read_support_format_tar(reader.get());
  int status =
      archive_read_open2(reader.get(), &stream, nullptr, read_archive, skip_in_archive, nullptr);

  std::vector<std::pair<std::uint64_t, std::uint64_t>> found;  // start and size
  archive_entry* entry = nullptr;
  while (status >= ARCHIVE_WARN &&
         (status = archive_read_next_header(reader.get(), &entry)) != ARCHIVE_EOF) {
    const char* const path = status < ARCHIVE_WARN ? nullptr : archive_entry_pathname(entry);
    if (path == nullptr || archive_entry_filetype(entry) != AE_IFREG || !ends_with(path, suffix))
      continue;
    // macOS adds a twin of each file, for its attributes.
    if (starts_with(std::filesystem::path(path).filename().string(), "._")) continue;
    if (archive_entry_sparse_count(entry) > 0)
      throw InputError(fmt::format("{}: {} is stored with holes; unpack it and name it",
                                   file.name(), in_quotes(path)));
    found.emplace_back(archive_filter_bytes(reader.get(), 0), archive_entry_size(entry));
  }
  if (status != ARCHIVE_EOF) throw InputError(file.name() + ": the archive is cut off or damaged");
  if (found.size() != 1) {
    throw InputError(fmt::format("{}: the archive has {} files named *{}; unpack it and name one",
                                 file.name(), found.size(), suffix));
  }
  return stream.part(found[0].first, found[0].second);
}

}  // namespace fftsim
