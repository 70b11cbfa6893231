#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "sim/api/fftsim.h"
#include "sim/cores/core.h"

namespace fftsim {

/// Takes a caller's samples through a golden model, frame after frame. Errors are InputError, and
/// leave it where it was.
class GoldenStream {
 public:
  struct Extent {
    std::size_t frames = 0;
    std::size_t bins = 0;
  };

  struct WaitingBin {
    Bin bin;
    Reference::Outcome outcome;
  };

  explicit GoldenStream(std::shared_ptr<const Design> design);

  /// The frames from here on are those of `design`, which has the same hardware.
  void follow(std::shared_ptr<const Design> design);
  void rewind();

  fftsim_frame next_frame(std::uint64_t ahead) const;
  Extent measure(std::size_t samples) const;

  /// `parts` and `bins` hold re and im in turn: 32 and 64 bits, or doubles. `frames` may be null.
  template <class In, class Out>
  void transform(const In* parts, std::size_t count, Out* bins, std::size_t room,
                 fftsim_frame* frames);

  void push(const Bin& sample, bool ends_stream);
  std::size_t waiting() const { return waiting_.size(); }
  WaitingBin pop();

 private:
  /// How far the stream has come.
  struct Position {
    std::uint64_t frame = 0;
    std::vector<Sample> repeated;  ///< the samples that the core takes again in that frame
  };

  const FrameSettings& settings_of(std::uint64_t frame) const {
    return format_.plan[frame % format_.plan.size()];
  }
  void require_whole_frames() const;
  /// Gives the batch its frames and room for their samples, and returns how many those are.
  std::size_t cut_batch(const Position& at, std::size_t samples_left);
  /// Leaves the bins in `bins_`, and returns how many they are.
  std::size_t transform_batch(fftsim_frame* frames);

  std::shared_ptr<const Design> design_;
  StreamFormat format_;
  std::unique_ptr<Reference> reference_;  // a handle that transforms nothing needs none
  Position at_;
  Batch batch_;
  std::vector<Bin> bins_;
  std::vector<std::int32_t> pushed_;  // re and im in turn
  std::deque<WaitingBin> waiting_;
};

}  // namespace fftsim
