#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "sim/stimulus/sample_source.h"

namespace fftsim {

struct Framing {
  std::size_t size = 0;
  std::uint64_t skip = 0;  ///< samples before the first frame
  std::uint64_t hop = 0;   ///< samples from the start of a frame to the start of the next
  std::optional<std::uint64_t> frames;  ///< nothing for all that the source has
  bool is_stream = false;  ///< the core sees no padding, and must be told of the last frame
};

/// Cuts a stream of samples into frames. A frame is made as long as it has a sample that no frame
/// before it had, and the last is padded with zeros.
class Framer {
 public:
  Framer(std::unique_ptr<SampleSource> source, const Framing& framing);

  /// Returns how many frames it made: fewer than `count` only at the end. Throws InputError, also
  /// if the source has no frame at all. `residues` must be null unless it `rounds`.
  std::size_t read(Sample* frames, std::size_t count, Sample* residues = nullptr);
  bool rounds() const { return source_->rounds(); }

  /// Of a stream: the samples in the latest frame if no other follows it, else 0.
  std::size_t final_samples();

  /// About how many frames there will be in all, if that is known.
  std::optional<double> expected_frames() const;

  InputSummary summary() const;

 private:
  /// Samples that belong to the next frame, and their residues.
  struct Carried {
    std::vector<Sample> samples;
    std::vector<Sample> residues;
  };

  bool read_frame(Sample* frame, Sample* residues);
  std::size_t take(Sample* samples, std::size_t count, Sample* residues);
  void drop(std::uint64_t count, Sample* scratch);

  std::unique_ptr<SampleSource> source_;
  Framing framing_;
  Carried carried_;  // the end of the last frame, or a sample that shows that a stream goes on
  std::uint64_t frames_ = 0;
  std::uint64_t samples_ = 0;
  std::size_t padding_ = 0;
  bool ended_ = false;
};

}  // namespace fftsim
