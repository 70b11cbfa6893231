#pragma once

#include <optional>

#include "sim/commands/check/check.h"
#include "sim/commands/check/port_monitor.h"

namespace fftsim {

/// Explains a waveform's output by its first frames, and measures all frames as they pass.
class WaveJudge {
 public:
  /// It fills in `result`, whose format is set.
  WaveJudge(const Description& description, std::optional<bool> inverse, FrameRecorder& recorder,
            CheckResult& result);

  /// Takes what it can use of the monitor's values.
  void take(PortMonitor& monitor);
  /// Takes the rest, at a reset or at the end of the file.
  void take_last(PortMonitor& monitor);
  /// Returns how many beats had unknown bits.
  std::uint64_t finish();

 private:
  void explain_by(const PortMonitor& monitor);
  void find_size(const Signal& input, const Signal& output);
  void measure(PortMonitor& monitor);
  void measure_frame(const PortMonitor& monitor);

  const Description& description_;
  FrameRecorder& recorder_;
  CheckResult& result_;
  std::optional<bool> inverse_;
  Question question_;
  std::optional<Assessor> assessor_;
  int failed_tries_ = 0;
  std::size_t inputs_to_drop_ = 0;
  std::size_t outputs_to_drop_ = 0;
  std::uint64_t samples_ = 0;
  std::uint64_t bins_ = 0;
  std::uint64_t frames_ = 0;
  std::uint64_t unknown_bins_ = 0;
  bool has_overrun_ = false;
};

}  // namespace fftsim
