#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/harness/frames.h"
#include "sim/io/file_source.h"
#include "sim/io/signals.h"

namespace fftsim {

struct StimulusSettings {
  SignalSettings signal;
  std::optional<FileSettings> file = {};     ///< in place of the signal
  std::optional<std::uint64_t> frames = {};  ///< nothing for all that the source has
  std::uint64_t skip = 0;                    ///< samples before the first frame
  /// Samples from the start of a frame to the start of the next; nothing for its length. It needs
  /// frames of one length.
  std::optional<std::uint64_t> hop = {};

  bool generates(const std::string& name) const { return !file && signal.name == name; }
};

/// Cuts a file or a generated signal into the frames of a plan. A frame is made as long as it has
/// a sample that no frame before it had. The last is padded with zeros, or for a core with `tkeep`
/// it is short. Errors are InputError, also if the source has no frame at all.
class Stimulus {
 public:
  /// Reads the first frames at once, so that a bad file costs no compiling. `restartable` allows
  /// `restart`, even for a pipe.
  Stimulus(StimulusSettings settings, StreamFormat format, bool restartable = false);

  /// Replaces the frames of `batch` with the next, and returns whether there are any.
  bool read(Batch& batch);
  /// In each batch but the last: a power of two.
  std::size_t batch_frames() const { return batch_frames_; }
  void restart();

  /// Whether frames come with residues.
  bool rounds() const { return source_->rounds(); }
  /// About how many frames there will be in all, if that is known.
  std::optional<double> expected_frames() const;
  InputSummary summary() const;

 private:
  /// How far the source has been read.
  struct Position {
    // Samples that belong to the next frame, and their residues: the end of the last frame, or one
    // that shows that a packet goes on.
    std::vector<Sample> carried;
    std::vector<Sample> carried_residues;
    // Those that the core will repeat in the next frame.
    std::vector<Sample> repeated;
    std::vector<Sample> repeated_residues;
    std::size_t entry = 0;  // of the plan, for the next frame
    std::uint64_t to_drop = 0;
    std::uint64_t frames = 0;
    std::uint64_t samples = 0;
    std::size_t last_length = 0;
    std::size_t padding = 0;
    bool ended = false;
  };

  void fill(Batch& batch);
  bool cut(std::size_t length, Sample* samples, Sample* residues);
  void end_packet(Frame& last);
  std::size_t take(Sample* samples, std::size_t count, Sample* residues);

  StimulusSettings settings_;
  StreamFormat format_;
  std::size_t batch_frames_;
  std::unique_ptr<SampleSource> source_;
  Position at_;
  Batch first_;
};

}  // namespace fftsim
