// Frames, each with its own settings, and what a core made of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "sim/harness/pins.h"

namespace fftsim {

/// How a core takes its frames and gives its results.
struct StreamFormat {
  PortWidths ports;
  /// The settings of the frames in turn. It repeats, and most cores have just one entry.
  std::vector<FrameSettings> plan;
  /// The axes of a frame in a `.npy` file. Without any, the file is flat.
  std::vector<std::size_t> input_shape;
  std::vector<std::size_t> output_shape;
  /// A core that neither takes nor gives a beat in so many clocks has hung.
  std::uint64_t patience = 0;
  /// The output is a signal in time, whose spectrum takes a transform of its own.
  bool gives_signal = false;

  const FrameSettings& first_frame() const { return plan.front(); }
  std::size_t input_beats() const { return first_frame().samples / ports.lanes; }
  std::size_t output_beats() const { return first_frame().bins / ports.lanes; }
  std::size_t longest_frame() const {
    std::size_t most = 0;
    for (const FrameSettings& frame : plan)
      most = std::max<std::size_t>({most, frame.samples, frame.bins});
    return most;
  }
  /// The samples of a frame that the core repeats from those before.
  std::size_t repeated_samples() const {
    return first_frame().size - std::min(first_frame().size, first_frame().samples);
  }
};

/// What came with the data of one output beat. It has 16 bytes, as a run copies very many.
struct BeatRecord {
  std::uint64_t clock;  ///< of the edge that delivered it
  std::uint32_t index;
  bool last : 1;
  bool overflow : 1;
  std::int8_t exponent;
  std::uint16_t keep;
};

struct Frame {
  FrameSettings settings;
  bool ends_packet = true;  ///< `tlast` comes with its last beat
  // The testbench fills these in.
  std::uint32_t input_beats = 0;
  std::uint32_t output_beats = 0;
  std::uint64_t first_in = 0;  ///< the clock of the edge that accepted its first beat
};

/// All that a result follows from.
struct FrameInput {
  std::uint64_t number;
  const FrameSettings& settings;
  const Sample* samples;  ///< before them lie those that the core repeats
};

/// A frame that has been through a core.
struct FrameResult : FrameInput {
  const Frame& frame;
  const Sample* residues;  ///< null unless the source has rounded the samples
  const Bin* bins;         ///< in the order in which they left
  const BeatRecord* beats;

  std::uint64_t first_out() const { return beats[0].clock; }
  std::uint64_t last_out() const { return beats[frame.output_beats - 1].clock; }
};

/// Consecutive frames on their way from the stimulus through an engine to what judges them. Only
/// the last frame of a run can end inside a beat, and zeros fill that.
struct Batch {
  std::uint64_t first_frame = 0;
  std::vector<Frame> frames;
  std::vector<Sample> samples;
  std::vector<Sample> residues;
  // The testbench fills these in.
  std::vector<Bin> bins;
  std::vector<BeatRecord> beats;

  /// Of `samples` and `residues`, so many precede the first frame, which repeats them.
  std::size_t lead = 0;

  std::uint64_t end_frame() const { return first_frame + frames.size(); }

  /// Calls `visit(FrameResult)` for each frame.
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::uint64_t number = first_frame;
    std::size_t sample = lead;
    const Bin* next_bins = bins.data();
    const BeatRecord* next_beats = beats.data();
    for (const Frame& frame : frames) {
      visit(FrameResult{{number++, frame.settings, &samples[sample]},
                        frame,
                        residues.empty() ? nullptr : &residues[sample],
                        next_bins,
                        next_beats});
      sample += frame.settings.samples;
      if (frame.output_beats == 0) continue;  // no core has had it
      next_bins += frame.settings.bins;
      next_beats += frame.output_beats;
    }
  }
};

/// Where a testbench gets its frames, and leaves their results.
class BatchChannel {
 public:
  virtual ~BatchChannel() = default;

  /// Null at the end of the stimulus.
  virtual std::unique_ptr<Batch> next() = 0;
  virtual void deliver(std::unique_ptr<Batch> batch) = 0;
  /// Makes `next` begin again. Precondition: nothing has been delivered.
  virtual void restart() = 0;
};

}  // namespace fftsim
