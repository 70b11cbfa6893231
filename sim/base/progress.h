#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sim/base/stopwatch.h"

namespace fftsim {

/// A bar on standard error, with the rate and the time left. It shows only on a terminal, and only
/// once the work has taken a second.
class Progress {
 public:
  /// `unit` is a noun in the singular, such as "clock".
  explicit Progress(std::string unit) : unit_(std::move(unit)) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// A short piece of work leaves the bar of the longer one around it.
  ~Progress() {
    if (has_drawn_) erase();
  }

  static bool has_terminal();

  /// Whether `show` would draw now. Asking is cheap.
  bool is_due() const { return enabled_ && watch_.seconds() >= next_seconds_; }

  /// `share` is from 0 to 1, or nothing if the end is not known.
  void show(std::uint64_t done, std::optional<double> share);

  /// Takes the bar off the terminal, if it is there. A signal handler may call this.
  static void erase();

 private:
  std::string unit_;
  bool enabled_ = has_terminal();
  bool has_drawn_ = false;
  Stopwatch watch_;
  double next_seconds_ = 1;
};

}  // namespace fftsim
