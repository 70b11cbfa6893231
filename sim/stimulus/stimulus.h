#pragma once

#include <optional>

#include "sim/stimulus/file_source.h"
#include "sim/stimulus/framer.h"
#include "sim/stimulus/signals.h"

namespace fftsim {

struct StimulusSettings {
  SignalSettings signal;
  std::optional<FileSettings> file;  ///< in place of the signal
  Framing framing;
  std::size_t overlap = 0;  ///< a signal's bins and period are those of a frame with so many more

  bool generates(const std::string& name) const { return !file && signal.name == name; }
};

/// The frames of a run, from a file or a generator.
class Stimulus {
 public:
  /// `restartable` lets `start` be called more than once, even for a pipe. Throws InputError.
  Stimulus(StimulusSettings settings, int bits, bool restartable)
      : settings_(std::move(settings)), bits_(bits) {
    if (settings_.file && restartable) settings_.file->spool();
  }

  /// The frames from the first on.
  Framer start() {
    return {settings_.file ? open_file_source(*settings_.file, bits_)
                           : generate_signal(settings_.signal,
                                             settings_.framing.size + settings_.overlap, bits_),
            settings_.framing};
  }

 private:
  StimulusSettings settings_;
  int bits_;
};

}  // namespace fftsim
