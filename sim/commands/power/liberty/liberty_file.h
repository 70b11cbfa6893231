#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/commands/power/liberty/lookup_table.h"
#include "sim/commands/power/liberty/syntax.h"

namespace fftsim {

/// One Liberty file, plain or gzipped, with its numbers in our units. Errors are InputError.
class LibertyFile {
 public:
  explicit LibertyFile(const std::string& path);
  LibertyFile(const LibertyFile&) = delete;
  LibertyFile& operator=(const LibertyFile&) = delete;

  const std::string& path() const { return path_; }
  const LibertyGroup& library() const { return library_; }
  double supply_volts() const;

  /// Each is the file's unit in ours.
  double picofarads() const { return picofarads_; }
  double nanoseconds() const { return nanoseconds_; }
  double picojoules() const { return picofarads_ * volts_ * volts_; }
  double milliwatts() const { return milliwatts_; }

  double number(const LibertyGroup& group, const std::string& attribute, double fallback = 0) const;
  /// The numbers in `words`, which `group` has for `attribute`.
  std::vector<double> numbers(const LibertyGroup& group, const std::string& attribute,
                              const std::vector<std::string>& words) const;
  LookupTable table(const LibertyGroup& group, double unit) const;

  [[noreturn]] void fail(const LibertyGroup& group, const std::string& cause) const;

 private:
  double unit(const std::string& text, const std::map<std::string, double>& known,
              double fallback = 1) const;
  std::vector<double> scaled(const LibertyGroup& group, const std::string& attribute,
                             double unit) const;

  std::string path_;
  LibertyGroup library_;
  std::map<std::string, const LibertyGroup*> templates_;
  double picofarads_ = 1;
  double nanoseconds_ = 1;
  double volts_ = 1;
  double milliwatts_ = 1;
};

}  // namespace fftsim
