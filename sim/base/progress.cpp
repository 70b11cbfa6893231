#include "sim/base/progress.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "sim/base/text.h"

namespace fftsim {
namespace {

std::atomic<bool> bar_is_drawn = false;

/// A bar that cannot be written is no reason to stop.
void write_to_terminal(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

std::string rate_text(double rate) {
  if (rate >= 1e6) return fmt::format("{:.1f} million", rate / 1e6);
  return rate >= 100 ? grouped(std::llround(rate)) : fmt::format("{:.1f}", rate);
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

bool Progress::has_terminal() { return isatty(STDERR_FILENO) == 1; }

void Progress::show(std::uint64_t done, std::optional<double> share) {
  if (!is_due()) return;
  const double seconds = watch_.seconds();
  next_seconds_ = seconds + 0.2;
  const std::string rate =
      fmt::format("{} {}s/s", rate_text(static_cast<double>(done) / seconds), unit_);
  std::string line = fmt::format("{}, {}", counted(done, unit_), rate);
  if (share && *share > 0) {
    constexpr int kCells = 24;
    const double part = std::min(*share, 1.0);
    line = fmt::format("[{:<{}}] {:3.0f}%  {}, {} left",
                       std::string(static_cast<std::size_t>(part * kCells), '#'), kCells,
                       std::floor(100 * part), rate, duration_text(seconds * (1 - part) / part));
  }
  // A line that wraps could not be drawn over.
  winsize window = {};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    line.resize(std::min<std::size_t>(line.size(), window.ws_col - 1));
  bar_is_drawn = has_drawn_ = true;
  write_to_terminal("\r" + line + "\x1b[K");
}

void Progress::erase() {
  if (bar_is_drawn.exchange(false)) write_to_terminal("\r\x1b[K");
}

}  // namespace fftsim
