#include "sim/commands/sweep/input_files.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <filesystem>

#include "models/fixed/word.h"
#include "sim/base/files/input_file.h"
#include "sim/base/text.h"
#include "sim/io/sample_file.h"

namespace fftsim {

namespace {

/// FNV-1a of 128 bits. Sweep folders of format 1 hold its results, so no other hash will do.
std::string fnv(std::string_view bytes) {
  constexpr Uint128 kPrime = (Uint128{1} << 88) + 0x13b;
  Uint128 hash = Uint128{0x6c62272e07bb0142} << 64 | 0x62b821756295c58d;
  for (const unsigned char byte : bytes) hash = (hash ^ byte) * kPrime;
  return fmt::format("{:032x}", hash);
}

}  // namespace

std::string input_digest(const std::string& path) {
  constexpr std::size_t kPiece = 1 << 20;
  std::string sum;
  for (const std::string& name : files_behind(path)) {
    if (!std::filesystem::is_regular_file(name)) continue;
    sum = fnv(sum.append(lowercase(std::filesystem::path(name).extension().string())));
    ByteStream stream = InputFile(name).open();
    for (std::string_view bytes; !(bytes = stream.peek(kPiece).substr(0, kPiece)).empty();
         stream.consume(bytes.size()))
      sum = fnv(sum.append(fnv(bytes)));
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
