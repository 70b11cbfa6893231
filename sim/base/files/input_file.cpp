#include "sim/base/files/input_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>

#include "sim/base/errors.h"
#include "sim/base/files/temporary.h"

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

ByteStream::ByteStream(std::string name, std::string_view bytes)
    : name_(std::move(name)),
      origin_(-1),
      offset_(bytes.size()),
      buffer_(bytes.begin(), bytes.end()),
      end_(bytes.size()),
      ended_(true) {}

std::string_view ByteStream::peek(std::size_t count) {
  if (end_ - begin_ < count && !ended_) {
    std::copy(buffer_.data() + begin_, buffer_.data() + end_, buffer_.data());
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max({buffer_.size(), count, kReadBytes}));
    while (end_ < count && !ended_) {
      char* const free = buffer_.data() + end_;
      const std::size_t room = std::min<std::uint64_t>(buffer_.size() - end_, limit_ - offset_);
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

bool ByteStream::skip(std::uint64_t count) {
  while (count > 0 && !peek(1).empty()) {
    const std::size_t step = std::min<std::uint64_t>(count, end_ - begin_);
    consume(step);
    count -= step;
  }
  return count == 0;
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

ByteStream ByteStream::part(std::uint64_t start, std::uint64_t size) const {
  ByteStream stream(name_, file_);
  stream.origin_ = origin_ + static_cast<std::int64_t>(start);
  stream.limit_ = size;
  return stream;
}

std::optional<double> ByteStream::share_read() const {
  struct stat status = {};
  if (origin_ < 0 || fstat(file_->get(), &status) != 0 || status.st_size <= origin_)
    return std::nullopt;
  return static_cast<double>(position()) /
         static_cast<double>(std::min<std::uint64_t>(status.st_size - origin_, limit_));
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

bool InputFile::is_pipe() const { return !is_regular(*file_); }

ByteStream InputFile::open() {
  return unread_ ? *std::exchange(unread_, std::nullopt) : ByteStream(name_, file_);
}

void InputFile::spool(ByteStream stream) {
  if (!is_pipe()) return;
  auto copy = std::make_shared<Descriptor>(temporary_file());
  bool written = true;
  while (written && !stream.peek(1).empty()) {
    const std::string_view bytes = stream.peek(1);
    written = copy->write_all(bytes);
    stream.consume(bytes.size());
  }
  if (!written || lseek(copy->get(), 0, SEEK_SET) != 0) {
    throw SystemError(fmt::format("cannot copy {} to $TMPDIR, to read it more than once: {}", name_,
                                  std::strerror(errno)));
  }
  file_ = std::move(copy);
}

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

}  // namespace fftsim
