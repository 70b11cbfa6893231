#pragma once

#include "sim/base/files/output_file.h"
#include "sim/commands/run/simulation.h"
#include "sim/harness/user/description.h"
#include "sim/harness/user/user_core.h"
#include "sim/harness/user/user_sources.h"
#include "sim/measure/frame_recorder.h"
#include "sim/measure/toggles/toggle_history.h"
#include "sim/report/judgement.h"

namespace fftsim {

struct CheckResult : RunRecord, Judgement {
  bool needs_push = false;
};

/// Someone's FFT, compiled. Errors in their files are InputError.
class Check {
 public:
  /// Is shown the instance that is measured, before it runs.
  using Watcher = std::function<void(UserCore&)>;

  explicit Check(const Description& description);

  /// What the stimulus must be like.
  const StreamFormat& format() const { return format_; }

  /// What it includes, and the tables that it loads.
  const std::vector<std::string>& files_read() const { return files_read_; }

  /// Probes the core, and then measures it on the stimulus of `settings`. `inverse` settles a
  /// direction that the probes leave open. The caller publishes `files`.
  CheckResult run(RunSettings settings, std::optional<bool> inverse, OutputFiles& files,
                  const Watcher& watcher = {}) const;

 private:
  const Description& description_;
  UserSources sources_;
  std::filesystem::path library_;
  StreamFormat format_;
  std::vector<std::string> files_read_;
};

/// Adds a failure for each expectation that `result` does not meet.
void check_expectations(const Expectations& expect, CheckResult& result);

/// All but `config`.
Json check_json(const CheckResult& result);
std::string check_summary(const std::string& title, const CheckResult& result);
Page check_page(const std::string& title, const CheckResult& result);

}  // namespace fftsim
