#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/fixed/word.h"

namespace fftsim {

/// Where the samples of a run came from, and what became of them.
struct InputSummary {
  std::string source;
  std::string read_as;
  std::uint64_t samples = 0;  ///< taken from the source, the skipped ones too
  std::uint64_t clipped = 0;  ///< components
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// A stream of samples that fit the core's input word.
class SampleSource {
 public:
  virtual ~SampleSource() = default;

  /// Gives fewer than `count` only at the end. Throws InputError.
  virtual std::size_t read(Sample* samples, std::size_t count) = 0;

  /// About how many samples it has in all; nothing if that is unknown or endless.
  virtual std::optional<double> expected_samples() const { return std::nullopt; }

  /// Leaves `samples` for the caller to count.
  virtual InputSummary summary() const = 0;
};

}  // namespace fftsim
