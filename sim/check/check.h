#pragma once

#include "sim/check/description.h"
#include "sim/check/user_sources.h"
#include "sim/compare/judgement.h"
#include "sim/flows/run_settings.h"
#include "sim/io/output_file.h"
#include "sim/measure/frame_times.h"
#include "sim/measure/toggle_history.h"

namespace fftsim {

struct CheckResult : Judgement {
  InputSummary input;
  std::uint64_t clocks = 0;
  FrameTimes times;
  bool needs_push = false;
  std::optional<Toggles> toggles;
  std::optional<ToggleCourse> toggle_course;
  std::map<std::string, std::size_t> register_bits;  ///< by column of the toggles
};

/// Someone's FFT, compiled. Errors in their files are InputError.
class Check {
 public:
  explicit Check(const Description& description);

  /// What the stimulus must be like.
  const StreamFormat& format() const { return format_; }

  /// What it includes, and the tables that it loads.
  const std::vector<std::string>& files_read() const { return files_read_; }

  /// Probes the core, and then measures it on the stimulus of `settings`. `inverse` settles a
  /// direction that the probes leave open. The caller publishes `files`.
  CheckResult run(const RunSettings& settings, std::optional<bool> inverse,
                  OutputFiles& files) const;

 private:
  const Description& description_;
  UserSources sources_;
  std::filesystem::path library_;
  StreamFormat format_;
  std::vector<std::string> files_read_;
};

}  // namespace fftsim
