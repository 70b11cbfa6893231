#pragma once

#include <optional>
#include <string>

#include "sim/base/options/options.h"
#include "sim/commands/check/check.h"

namespace fftsim {

/// The options of `run` that a user's core has no use for.
std::vector<std::string> options_of_our_cores();

/// A user's core, compiled, and how to run it.
class CheckRequest {
 public:
  /// Throws InputError.
  CheckRequest(const Options& options, Description description);

  const Description& description() const { return description_; }
  const RunSettings& settings() const { return settings_; }
  StreamFormat format() const { return check_.format(); }
  std::string title() const { return check_title(description_, format().ports); }
  /// The core's shape, the options among `specs` that are in force, and the stimulus.
  Json config(const Options& options, const std::vector<OptionSpec>& specs) const;

  /// The caller publishes `files`.
  CheckResult run(const RunSettings& settings, OutputFiles& files,
                  const Check::Watcher& watcher = {}) const {
    return check_.run(settings, inverse_, files, watcher);
  }

 private:
  Description description_;
  RunSettings settings_;
  std::optional<bool> inverse_;
  std::optional<FileSettings> file_;
  Check check_;
};

}  // namespace fftsim
