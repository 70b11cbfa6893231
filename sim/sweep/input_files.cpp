#include "sim/sweep/input_files.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <filesystem>

#include "sim/io/input_file.h"
#include "sim/io/sample_file.h"
#include "sim/support/cache.h"
#include "sim/support/text.h"

namespace fftsim {

std::string input_digest(const std::string& path) {
  constexpr std::size_t kPiece = 1 << 20;
  std::string sum;
  for (const std::string& name : files_behind(path)) {
    if (!std::filesystem::is_regular_file(name)) continue;
    sum = digest(sum.append(lowercase(std::filesystem::path(name).extension().string())));
    ByteStream stream = InputFile(name).open();
    for (std::string_view bytes; !(bytes = stream.peek(kPiece).substr(0, kPiece)).empty();
         stream.consume(bytes.size()))
      sum = digest(sum.append(digest(bytes)));
  }
  return sum;
}

std::string input_stamp(const std::string& path) {
  std::string stamp;
  for (const std::string& name : files_behind(path)) {
    if (struct stat file = {}; stat(name.c_str(), &file) == 0)
      stamp += fmt::format("{}@{}.{:09};", file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec);
  }
  return stamp;
}

}  // namespace fftsim
