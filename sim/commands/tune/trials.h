// The designs that a search may choose from, and what each gives on the user's input.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "sim/base/progress.h"
#include "sim/commands/run/run_options.h"
#include "sim/commands/sweep/cost.h"

namespace fftsim::tuning {

enum Width { kData, kTwiddle, kGuard };
inline constexpr std::array<Width, 3> kWidths = {kData, kTwiddle, kGuard};
inline constexpr std::array<const char*, 3> kWidthOptions = {"data-bits", "twiddle-bits",
                                                             "guard-bits"};

struct Candidate {
  std::array<int, 3> bits = {};  ///< by Width
  Schedule schedule;             ///< empty if the scaling is not for the search to choose

  Candidate with(Width width, int value) const {
    Candidate other = *this;
    other.bits[width] = value;
    return other;
  }
  Candidate plus(Width width, int more) const { return with(width, bits[width] + more); }

  bool operator<(const Candidate& other) const {
    return std::tie(bits, schedule) < std::tie(other.bits, other.schedule);
  }
};

/// What the golden model gives for a candidate.
struct Trial {
  RunResult result;
  std::vector<ScaledStage> stages;
  /// The earliest word that overflows, with the input as it is or louder by the margin.
  std::optional<std::string> overflowing_word;
  bool margin_clips = false;  ///< the louder input does not fit the input's own word

  double sqnr_db() const { return result.findings.accuracy.sqnr_of_source(); }
  std::size_t storage_bits() const;
};

/// Runs each candidate once, and remembers.
class Trials {
 public:
  /// `options` are those of `run`, and the files that they name can be read again.
  Trials(Options options, double margin_db);

  const Core& core() const { return core_; }
  bool is_free(Width width) const { return !options_.given(kWidthOptions[width]); }
  /// The core's own widths where they are free, and `full` if the schedule is.
  const Candidate& usual() const { return usual_; }

  /// For `run`.
  Options options_of(const Candidate& candidate) const;
  bool is_valid(const Candidate& candidate) const;

  /// Null if the core refuses it.
  const Trial* of(const Candidate& candidate);
  /// Precondition: the candidate is valid. A cost that takes synthesis takes minutes.
  double cost_of(const Candidate& candidate, const Cost& cost);

  /// The valid ones that have been run.
  std::size_t designs() const { return designs_; }
  /// The passes through the stimulus and the syntheses that they took.
  std::size_t runs() const { return runs_; }

 private:
  Trial run_trial(const RunRequest& request);
  void count_run();
  Json run_report(const Candidate& candidate, const Cost& cost);
  Json synthesis_report(const Candidate& candidate, const Cost& cost);

  Options options_;
  const Core& core_;
  double margin_db_;
  Candidate usual_;
  Schedule full_;
  std::map<Candidate, std::optional<Trial>> trials_;
  std::map<std::pair<std::string, Candidate>, double> costs_;  // by the cost's name
  std::size_t designs_ = 0;
  std::size_t runs_ = 0;
  Progress progress_{"run"};
};

/// The options that say what a core gets: its samples and its traffic.
std::vector<OptionSpec> input_options();

}  // namespace fftsim::tuning
