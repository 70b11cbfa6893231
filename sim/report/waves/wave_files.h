#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/files/output_file.h"
#include "sim/report/waves/tracer.h"

namespace fftsim {

/// The waveforms that a command was asked for, and GTKWave's save files beside them. They are
/// opened at once, so that a bad path costs no simulation.
class WaveFiles {
 public:
  WaveFiles(const TraceSettings& settings, OutputFiles& files);

  /// The observer that writes them. The save files show the first of `scopes`.
  Tracer& trace(std::vector<TracedScope> scopes);

  /// Completes the files, and adds to `warnings` if a run of so many clocks left them empty.
  void finish(std::uint64_t clocks, std::vector<std::string>& warnings);

 private:
  struct SaveFile {
    std::string waveform;
    OutputFile* file;
  };

  TraceSettings settings_;
  std::vector<std::unique_ptr<WaveWriter>> writers_;
  std::vector<SaveFile> save_files_;
  std::optional<Tracer> tracer_;
};

}  // namespace fftsim
