#include "sim/io/input_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "sim/support/errors.h"

namespace fftsim {
namespace {

constexpr std::size_t kReadBytes = 1 << 16;

bool is_regular(const Descriptor& file) {
  struct stat status = {};
  return fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode);
}

}  // namespace

ByteStream::ByteStream(std::string name, std::shared_ptr<const Descriptor> file)
    : name_(std::move(name)),
      file_(std::move(file)),
      origin_(is_regular(*file_) ? lseek(file_->get(), 0, SEEK_CUR) : -1) {}

std::string_view ByteStream::peek(std::size_t count) {
  if (end_ - begin_ < count && !ended_) {
    std::copy(buffer_.data() + begin_, buffer_.data() + end_, buffer_.data());
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max({buffer_.size(), count, kReadBytes}));
    while (end_ < count && !ended_) {
      char* const free = buffer_.data() + end_;
      const std::size_t room = buffer_.size() - end_;
      const ssize_t got =
          origin_ < 0 ? read(file_->get(), free, room)
                      : pread(file_->get(), free, room, origin_ + static_cast<off_t>(offset_));
      if (got < 0 && errno == EINTR) continue;
      if (got < 0)
        throw InputError(fmt::format("{}: cannot read: {}", name_, std::strerror(errno)));
      ended_ = got == 0;
      end_ += got;
      offset_ += got;
    }
  }
  return {buffer_.data() + begin_, end_ - begin_};
}

void ByteStream::seek(std::uint64_t position) {
  if (position <= offset_ && offset_ - position <= end_) {
    begin_ = end_ - (offset_ - position);
    return;
  }
  offset_ = position;
  begin_ = end_ = 0;
  ended_ = false;
}

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      file_(std::make_shared<Descriptor>(path == "-"
                                             ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                             : ::open(path.c_str(), O_RDONLY | O_CLOEXEC))) {
  if (!file_->is_open()) {
    throw InputError(fmt::format("{}: cannot open: {}", name_, std::strerror(errno)));
  }
}

void InputFile::spool(ByteStream stream) {
  if (is_regular(*file_)) return;
  const char* folder = std::getenv("TMPDIR");
  std::string path =
      std::string(folder != nullptr && *folder != 0 ? folder : "/tmp") + "/fftsim-XXXXXX";
  auto copy = std::make_shared<Descriptor>(mkostemp(path.data(), O_CLOEXEC));
  bool written = copy->is_open() && unlink(path.c_str()) == 0;
  while (written && !stream.peek(1).empty()) {
    const std::string_view bytes = stream.peek(1);
    written = copy->write_all(bytes);
    stream.consume(bytes.size());
  }
  if (!written || lseek(copy->get(), 0, SEEK_SET) != 0) {
    throw SystemError(fmt::format("cannot copy {} to {}, to read it more than once: {}", name_,
                                  path, std::strerror(errno)));
  }
  file_ = std::move(copy);
}

}  // namespace fftsim
