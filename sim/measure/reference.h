#pragma once

#include <algorithm>
#include <complex>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "models/fixed/word.h"
#include "models/golden/tally.h"
#include "sim/base/dft.h"
#include "sim/harness/frames.h"

namespace fftsim {

/// What a core should give. Results are in natural order.
class Reference {
 public:
  /// The order in which the bins of a frame leave.
  struct Schedule {
    std::vector<std::uint32_t> bins;     ///< the natural place of each, lane by lane
    std::vector<std::uint32_t> indices;  ///< what `m_axis_tuser` says of each beat
  };

  struct Exact {
    const std::complex<double>* bins;
    double factor;  ///< that they still lack, such as 1 / N
    ErrorBound bound;
    /// What the relative bound goes with, if not the norm of these bins.
    std::optional<double> norm = std::nullopt;
  };

  /// What a frame's `m_axis_tuser` says of it as a whole.
  struct Outcome {
    bool overflowed = false;
    int exponent = 0;
  };

  virtual ~Reference() = default;

  // Frames come in any order.

  /// Bit for bit, in whole beats.
  virtual Outcome golden(const FrameInput& frame, Bin* bins) = 0;
  /// The same for all the frames of a batch, one after another, if that is faster and none has an
  /// exponent. Returns whether it has done so.
  virtual bool golden_at_once(const Batch& /*batch*/, std::vector<Bin>& /*bins*/) { return false; }
  /// Likewise, but one by one. No frame has more than `most_bins`.
  std::vector<Outcome> golden_in_turn(const Batch& batch, std::size_t most_bins,
                                      std::vector<Bin>& bins) {
    std::vector<Outcome> outcomes;
    outcomes.reserve(batch.frames.size());
    std::size_t given = 0;
    batch.for_each([&](const FrameInput& frame) {
      bins.resize(std::max(bins.size(), given + most_bins));
      outcomes.push_back(golden(frame, &bins[given]));
      given += frame.settings.bins;
    });
    return outcomes;
  }
  /// Whichever of those two is faster.
  void golden_of_all(const Batch& batch, std::size_t most_bins, std::vector<Bin>& bins) {
    if (!golden_at_once(batch, bins)) golden_in_turn(batch, most_bins, bins);
  }
  /// In double precision. The result lasts until the next call.
  virtual Exact exact(const FrameInput& frame, DftMaker make_dft) = 0;
  virtual const Schedule& schedule(const FrameInput& frame) = 0;

  virtual const Tally& tally() const = 0;
  /// The error power that rounded coefficients are expected to cause, over the signal power.
  virtual double coefficient_noise() const = 0;
};

using ReferenceMaker = std::function<std::unique_ptr<Reference>()>;

}  // namespace fftsim
