#pragma once

#include <memory>
#include <string>
#include <vector>

#include <optional>
#include "sim/engines/stream_format.h"
#include "sim/flows/run_settings.h"
#include "sim/io/frame_writer.h"
#include "sim/measure/frame_log.h"
#include "sim/waves/wave_files.h"

namespace fftsim {

/// The files of a run. They are opened before it, so that a bad path costs no simulation.
struct RunFiles {
  RunFiles(const RunSettings& settings, const StreamFormat& format, OutputFiles& all)
      : output(frames(all, settings.output_path, format.output_shape)),
        saved_input(frames(all, settings.saved_input_path, format.input_shape)),
        toggles(all.add_if_named(settings.toggles_path)),
        waves(settings.trace, all) {
    if (OutputFile* const file = all.add_if_named(settings.frame_log_path))
      frame_log.emplace(*file);
  }

  static std::unique_ptr<FrameWriter> frames(OutputFiles& all, const std::string& path,
                                             const std::vector<std::size_t>& shape) {
    if (path.empty()) return nullptr;
    const FrameWriter::Format format = FrameWriter::format_of(path, shape.size() == 2);
    return std::make_unique<FrameWriter>(all.add(path), format, shape);
  }

  void finish(std::uint64_t clocks, std::vector<std::string>& warnings) {
    if (output) output->finish();
    if (saved_input) saved_input->finish();
    waves.finish(clocks, warnings);
  }

  std::unique_ptr<FrameWriter> output;
  std::unique_ptr<FrameWriter> saved_input;
  OutputFile* toggles;
  WaveFiles waves;
  std::optional<FrameLog> frame_log;
};

}  // namespace fftsim
