#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/commands/run/relay.h"
#include "sim/harness/axi_stream.h"
#include "sim/harness/engines/engine.h"
#include "sim/report/run_result.h"
#include "sim/report/waves/wave_files.h"

namespace fftsim {

enum class EngineKind { kCosim, kSystemc, kRtl, kFast, kGolden };

/// Everything about a run but the core. A file that is not wanted has an empty path.
struct RunSettings {
  struct Injection {
    std::string block;
    std::uint64_t clock = 0;
  };

  EngineKind engine = EngineKind::kCosim;
  StimulusSettings stimulus;
  TrafficSettings traffic;
  std::vector<Reconfiguration> tables;
  std::optional<Injection> injection;
  int random_start = 0;  ///< if not 0, the seed of the RTL's state before its reset
  std::optional<double> min_sqnr_db;
  std::optional<double> min_source_sqnr_db;
  bool fail_on_overflow = false;
  bool count_toggles = true;
  std::size_t hot_registers = 0;      ///< how many of the busiest to name
  std::optional<double> sample_rate;  ///< in hertz, in place of the input file's own
  int threads = processors();

  FramePaths frame_paths;
  std::string toggles_path;
  std::string report_path;
  TraceSettings trace;
};

/// One pass of the stimulus through a core, ours or a user's:
///
///     stimulus -> protocol -> engine -> protocol -> judge -> recorder
///                               `-> toggles, waveforms, and the caller's observers
class Simulation {
 public:
  /// Opens the stimulus and the files, so that a bad one costs no compiling. `settings` must
  /// outlive it, and the caller publishes `files`.
  Simulation(const RunSettings& settings, const StreamFormat& format, OutputFiles& files);

  /// Whether the frames will have residues.
  bool rounds() const { return stimulus_.rounds(); }
  /// For the sink to call.
  FrameRecorder& recorder() { return recorder_; }

  /// For a SAIF file, where the engine does not know them.
  void name_registers(RtlNames names) { rtl_names_ = std::move(names); }

  /// The engine has one more than that which clocks it.
  void leave_a_thread() { --most_threads_; }

  /// With `twins`, several threads may share the clocks, unless that could change a result.
  void run(Engine& engine, Protocol& protocol, const Judge& judge,
           const std::vector<Observer*>& observers = {}, const std::optional<Twins>& twins = {});
  /// The judge gets frames that no core has had. `blocks` are those that one would have.
  void run_without_core(const Judge& judge, const std::vector<BlockState>& blocks);
  const MismatchLog& protocol_faults() const { return protocol_faults_; }
  /// Completes the files, and adds to `remarks` what there is to say of the input and the run.
  RunRecord finish(Remarks& remarks);

 private:
  int threads() const;
  bool shows_each_clock() const;
  bool may_be_sliced() const;
  void note(const std::vector<BlockState>& blocks);

  const RunSettings& settings_;
  int most_threads_ = settings_.threads;
  Stimulus stimulus_;
  FrameRecorder recorder_;
  OutputFile* toggles_file_;
  WaveFiles waves_;
  RtlNames rtl_names_;
  RunRecord record_;
  MismatchLog protocol_faults_;
  Remarks remarks_;
};

}  // namespace fftsim
