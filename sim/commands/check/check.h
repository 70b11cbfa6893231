#pragma once

#include "sim/base/files/output_file.h"
#include "sim/commands/check/probing.h"
#include "sim/commands/run/simulation.h"
#include "sim/harness/user/user_core.h"
#include "sim/report/judgement.h"

namespace fftsim {

struct CheckResult : RunRecord, Judgement {
  bool needs_push = false;
  bool is_waveform = false;
  std::optional<std::size_t> true_size;  ///< if the description has another

  /// Takes `found` for the explanation, and holds it to what the user has said.
  void settle(const Description& description, const Explanation& found,
              std::optional<bool> inverse);
  /// For a result without an explanation. `path` may be empty.
  void drop_output(const std::string& path, OutputFiles& files);
  /// Adds the remarks that follow from the measurements, of which so many beats had unknown bits.
  void judge(const Description& description, const RunSettings& settings,
             std::uint64_t unknown_beats);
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
  std::unique_ptr<UserDesign> design_;
  StreamFormat format_;
  std::vector<std::string> files_read_;
};

/// The same from the description's waveform, which `settings` can neither drive nor trace.
CheckResult check_waveform(const Description& description, const RunSettings& settings,
                           std::optional<bool> inverse, OutputFiles& files);

StreamFormat format_of(const Description& description, const PortRoles& ports);
/// "fft: 64 points, 1 lane, 16 bits in, 16 bits out".
std::string check_title(const Description& description, const PortWidths& ports);
/// The same for the JSON's `config`.
Json check_config(const Description& description, const PortWidths& ports);

/// All but `config`.
Json check_json(const CheckResult& result);
std::string check_summary(const std::string& title, const CheckResult& result);
Page check_page(const std::string& title, const CheckResult& result);

}  // namespace fftsim
