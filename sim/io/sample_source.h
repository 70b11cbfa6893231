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
  std::optional<double> sample_rate = {};  ///< in hertz
};

/// A residue is what rounding to the core's word took from a sample. It is in units of so many
/// LSBs.
inline constexpr double kResidueUnit = 0x1p-29;

/// Precondition: `word` is within a few LSBs of `value`.
inline std::int32_t residue_of(double value, std::int32_t word) {
  return static_cast<std::int32_t>((value - word) / kResidueUnit);
}

/// A stream of samples that fit the core's input word.
class SampleSource {
 public:
  virtual ~SampleSource() = default;

  /// Gives fewer than `count` only at the end. Throws InputError. `residues` must be null
  /// unless it `rounds`.
  virtual std::size_t read(Sample* samples, std::size_t count, Sample* residues) = 0;
  std::size_t read(Sample* samples, std::size_t count) { return read(samples, count, nullptr); }

  /// Whether its values may lie between the words.
  virtual bool rounds() const { return false; }

  /// About how many samples it has in all; nothing if that is unknown or endless.
  virtual std::optional<double> expected_samples() const { return std::nullopt; }

  /// Leaves `samples` for the caller to count.
  virtual InputSummary summary() const = 0;
};

}  // namespace fftsim
