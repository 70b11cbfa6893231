#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// Times the first beat of each frame as it passes from block to block, by their valid flags.
/// Where frames overlap, that is the first beat that the frame before did not have.
class BlockLatencyMeter : public Observer {
 public:
  BlockLatencyMeter(const Probe& probe, const InputPins& inputs, const StreamFormat& format);

  void start() override { before_edge(0); }
  void after_edge(std::uint64_t clock) override { before_edge(clock + 1); }
  bool is_done() const override { return output_.frames == frames_; }
  /// Later frames are not timed, to keep long runs fast.
  std::uint64_t frames() const { return frames_; }

  /// The mean clocks that each block on the data's path adds, and the depth of each in a loop.
  std::map<std::string, double> result() const;

  /// The mean clocks that an in-place core spends in the passes of a frame.
  std::optional<double> compute_clocks() const;

 private:
  class Flag {
   public:
    Flag() = default;
    Flag(const RegisterList& list, const std::optional<RegisterList::Bit>& bit);

    bool exists() const { return mask_ != 0; }
    bool is_set() const { return (*byte_ & mask_) != 0; }

   private:
    static constexpr std::uint8_t kAbsent = 0;

    const std::uint8_t* byte_ = &kAbsent;
    std::uint8_t mask_ = 0;
  };

  /// The core's input or output, or the output of a block.
  struct Point {
    std::string block;
    std::vector<std::uint64_t> frame_beats;  // for each frame of the plan
    std::uint64_t repeated_beats = 0;
    Flag valid = {};
    Flag stall = {};
    std::uint64_t beats_to_skip = repeated_beats;
    std::uint64_t frames = 0;
    std::uint64_t clock_sum = 0;

    void restart();
    void transfer(std::uint64_t clock, std::uint64_t most_frames);
  };

  /// A block in a loop, timed by the first beat that enters it.
  struct Loop {
    std::string block;
    Flag entered;
    Flag valid;
    std::uint64_t depth = 0;
    bool has_left = false;
  };

  void restart();
  void before_edge(std::uint64_t clock);
  void time_passes();

  const OutputPins& outputs_;
  const InputPins& inputs_;
  std::uint64_t frames_;
  Point input_;
  std::vector<Point> blocks_;
  Point output_;
  std::vector<Loop> loops_;
  Flag stall_;
  Flag computing_;
  std::uint64_t clocks_of_this_frame_ = 0;
  std::uint64_t compute_clocks_ = 0;
  std::uint64_t computed_frames_ = 0;
};

}  // namespace fftsim
