#include "sim/base/files/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <ctime>
#include <mutex>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/progress.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

/// The names of unpublished files, where a signal handler can read them.
std::array<std::atomic<const char*>, 128> drafts;

void replace_draft(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : drafts) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

extern "C" void remove_drafts(int signal) {
  for (const std::atomic<const char*>& slot : drafts) {
    if (const char* name = slot.load()) unlink(name);
  }
  Progress::erase();
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

/// Follows links, also to a file that does not exist yet, so that a rename keeps them.
fs::path resolved(const std::string& path) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int links = 0; links < kMaxLinks && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  const fs::path canonical = fs::weakly_canonical(target, error);
  return error ? target : canonical;
}

constexpr std::string_view kDraftPrefix = ".fftsim-";

bool is_draft(const fs::path& path) {
  const std::string name = path.filename();
  return starts_with(name, kDraftPrefix) && ends_with(name, ".part");
}

/// Its writer is no process of this machine, nor one of another that holds its lock. A new, empty
/// draft may be about to get that lock.
bool is_abandoned(const fs::path& draft) {
  constexpr std::time_t kSecondsToLock = 60;
  const std::string name = draft.filename();
  const auto writer = parse_integer(split(name.substr(kDraftPrefix.size()), '-').front());
  if (!writer || *writer <= 0 || kill(static_cast<pid_t>(*writer), 0) == 0 || errno != ESRCH)
    return false;
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  struct stat status = {};
  return fstat(file.get(), &status) == 0 && flock(file.get(), LOCK_EX | LOCK_NB) == 0 &&
         (status.st_size > 0 || std::time(nullptr) - status.st_mtime > kSecondsToLock);
}

/// Once for each folder, since a sweep writes very many files into one.
void remove_abandoned_drafts(const fs::path& folder) {
  static std::mutex mutex;
  static std::set<fs::path> swept;
  const std::lock_guard lock(mutex);
  if (!swept.insert(folder).second) return;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    if (is_draft(entry->path()) && is_abandoned(entry->path())) unlink(entry->path().c_str());
  }
}

bool is_special(const std::string& path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path), target_(resolved(path)) {
  if (is_special(path)) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file_.is_open()) fail();
    return;
  }
  struct stat earlier = {};
  const bool replaces = stat(path.c_str(), &earlier) == 0;
  if (replaces && access(path.c_str(), W_OK) != 0) fail();

  remove_abandoned_drafts(target_.parent_path());
  file_ = Descriptor(open(target_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
  if (!file_.is_open()) {
    name_draft([this](const char* name) {
      file_ = Descriptor(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
      return file_.is_open();
    });
  }
  lock_ = Descriptor(fcntl(file_.get(), F_DUPFD_CLOEXEC, 0));
  if (!lock_.is_open()) fail();
  flock(lock_.get(), LOCK_EX | LOCK_NB);
  if (replaces) fchmod(file_.get(), earlier.st_mode & 0777);
}

void OutputFile::name_draft(const std::function<bool(const char*)>& create) {
  static std::atomic<int> serial = 0;
  while (draft_.empty()) {
    const fs::path name =
        target_.parent_path() / fmt::format("{}{}-{}.part", kDraftPrefix, getpid(), serial++);
    if (create(name.c_str())) {
      draft_ = name;
    } else if (errno != EEXIST) {
      fail();
    }
  }
  replace_draft(nullptr, draft_.c_str());
}

OutputFile::~OutputFile() {
  if (draft_.empty()) return;
  unlink(draft_.c_str());
  replace_draft(draft_.c_str(), nullptr);
}

void OutputFile::flush() {
  if (!file_.write_all(buffer_)) fail();
  buffer_.clear();
}

void OutputFile::rewrite_start(std::string_view bytes) {
  flush();
  if (pwrite(file_.get(), bytes.data(), bytes.size(), 0) != static_cast<ssize_t>(bytes.size()))
    fail();
}

void OutputFile::close() {
  if (!file_.is_open()) return;
  flush();
  if (!file_.close()) fail();
  if (!is_regular() || !draft_.empty()) return;
  // A link cannot replace a file, as the rename will.
  name_draft([unnamed = fmt::format("/proc/self/fd/{}", lock_.get())](const char* name) {
    return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  });
}

void OutputFile::publish() {
  close();
  if (draft_.empty()) return;
  if (rename(draft_.c_str(), target_.c_str()) != 0) fail();
  replace_draft(draft_.c_str(), nullptr);
  draft_.clear();
  lock_.close();
}

void OutputFile::fail() const {
  throw SystemError(fmt::format("{}: cannot write: {}", name_, std::strerror(errno)));
}

OutputFile& OutputFiles::add(const std::string& path) {
  return *files_.emplace_back(std::make_unique<OutputFile>(path));
}

bool OutputFiles::has(const std::string& path) const {
  return std::any_of(files_.begin(), files_.end(),
                     [&](const auto& file) { return same_file(file->name(), path); });
}

void OutputFiles::drop(const std::string& path) {
  const auto is_it = [&](const auto& file) { return file->name() == path; };
  files_.erase(std::remove_if(files_.begin(), files_.end(), is_it), files_.end());
}

void OutputFiles::publish() {
  for (const auto& file : files_) file->close();
  for (const auto& file : files_) file->publish();
}

bool is_standard_output(const std::string& path) {
  struct stat named = {};
  struct stat ours = {};
  return path == "-" ||
         (stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &ours) == 0 &&
          !S_ISCHR(named.st_mode) && named.st_dev == ours.st_dev && named.st_ino == ours.st_ino);
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  return !is_special(a) && (fs::equivalent(a, b, error) || resolved(a) == resolved(b));
}

void create_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw SystemError(fmt::format("{}: cannot write: {}", path.string(), error.message()));
}

bool is_vacant(const fs::path& path) {
  std::error_code error;
  if (!fs::exists(path, error)) return true;
  // An interrupt can leave empty folders, and a kill drafts.
  const fs::recursive_directory_iterator entries(path, error);
  return !error && std::all_of(begin(entries), end(entries), [](const fs::directory_entry& entry) {
    return entry.is_directory() || is_draft(entry.path());
  });
}

void remove_drafts_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    // Under nohup, say, a signal that is ignored must stay so.
    if (std::signal(signal, remove_drafts) == SIG_IGN)
      static_cast<void>(std::signal(signal, SIG_IGN));
  }
  // A write beyond the file size limit then fails like one to a full disk.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

}  // namespace fftsim
