#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/harness/frames.h"
#include "sim/io/sample_source.h"
#include "sim/measure/findings.h"
#include "sim/measure/frame_recorder.h"
#include "sim/measure/toggles/toggle_history.h"

namespace fftsim {

struct BlockResult {
  std::string name;
  std::optional<double> latency;  ///< nothing for a block beside the data's path
  std::size_t registers = 0;
  std::size_t memories = 0;
  std::size_t register_bits = 0;
  std::size_t memory_bits = 0;
  std::size_t rom_bits = 0;
  bool in_loop = false;
};

/// What a simulation measures, whoever's core it runs.
struct RunRecord {
  StreamFormat format;
  InputSummary input;
  std::uint64_t clocks = 0;
  double seconds = 0;        ///< of the engine and its toggle counting
  std::uint64_t slices = 1;  ///< that threads have run side by side
  FrameTimes times;
  std::vector<BlockResult> blocks;
  std::optional<Toggles> toggles;
  std::optional<ToggleCourse> toggle_course;  ///< for a report page
};

/// What holds the accuracy of a run down, and the way out.
struct Limit {
  /// "overflow", "twiddles", "guard-bits", "rounding", "quiet-input" or "unknown".
  std::string cause;
  std::string text;
};

/// The same for one of our cores, which has a golden model and lists its blocks' flags.
struct RunResult : RunRecord, Remarks {
  std::string engine;
  Findings findings;
  std::vector<Limit> limits;
  std::optional<MismatchLog> lockstep;
  std::optional<double> compute_clocks;  ///< that an in-place core spends in a frame's passes
  bool mirrors_frequencies = false;      ///< a tone of frequency f lands in bin -f

  bool has_clocks() const { return engine != "golden"; }

  /// The earliest of either kind. A register differs before the output that it causes.
  const std::optional<Mismatch>& first_mismatch() const {
    const std::optional<Mismatch>& golden = findings.mismatches.first;
    const bool in_lockstep =
        lockstep && lockstep->first && (!golden || lockstep->first->clock <= golden->clock);
    return in_lockstep ? lockstep->first : golden;
  }

  /// The sums of the blocks' counts.
  BlockResult all_blocks() const {
    BlockResult all;
    for (const BlockResult& block : blocks) {
      all.registers += block.registers;
      all.memories += block.memories;
      all.register_bits += block.register_bits;
      all.memory_bits += block.memory_bits;
      all.rom_bits += block.rom_bits;
    }
    return all;
  }

  std::uint64_t overflows() const { return findings.tally.overflows(); }
};

inline constexpr double kDbPerBit = 6.02;

/// The largest magnitude of a component, in LSBs of its word.
inline std::int64_t peak_of(const WordTally& word) { return std::max(-word.least, word.greatest); }

/// The first on the data's path in which something overflowed.
inline std::optional<std::string> overflowing_word(const Tally& tally) {
  for (const WordTally& word : tally.words) {
    if (word.overflows > 0) return word.block;
  }
  return std::nullopt;
}

/// The top bits of a word that only ever repeated its sign.
inline int unused_top_bits(const WordTally& word) {
  return word.width - 1 - ceil_log2(std::max(-word.least, word.greatest + 1));
}

}  // namespace fftsim
