#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "sim/base/files/line_reader.h"
#include "sim/base/process.h"

namespace fftsim {

/// The words of a VCD file. An FST file passes through GTKWave's `fst2vcd` on its way, so that a
/// damaged one can harm only that process. Errors are InputError.
class WaveTokens {
 public:
  explicit WaveTokens(const std::string& path);

  /// Empty at the end of the file. The view lasts until the next call.
  std::string_view next() {
    for (;;) {
      while (at_ != end_ && is_blank(*at_)) ++at_;
      if (at_ != end_) break;
      if (!next_line()) return {};
    }
    const char* const start = at_;
    while (at_ != end_ && !is_blank(*at_)) ++at_;
    return {start, static_cast<std::size_t>(at_ - start)};
  }

  const std::string& name() const { return lines_->name(); }
  std::optional<double> share_read() const { return lines_->share_read(); }
  /// "dump.vcd:17".
  std::string place() const { return is_fst_ ? name() : lines_->place(); }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place() + ": " + cause);
  }

 private:
  /// Some editors end a file with Ctrl-Z.
  static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
  bool next_line();

  std::unique_ptr<ToolProcess> converter_;
  bool is_fst_ = false;
  std::optional<LineReader> lines_;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace fftsim
