#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <vector>

#include "models/fixed/word.h"
#include "models/golden/tally.h"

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
    /// What the relative error bound goes with, if not the norm of these bins.
    std::optional<double> norm = std::nullopt;
  };

  virtual ~Reference() = default;

  /// A stream ends with the next frame, which has so many samples.
  virtual void end_stream(std::size_t /*samples*/) {}

  /// Bit for bit. Returns whether the frame overflowed.
  virtual bool golden(const Sample* samples, Bin* bins) = 0;
  /// In double precision. The result lasts until the next call.
  virtual Exact exact(const Sample* samples) = 0;
  /// Precondition: frames are asked for in rising order.
  virtual const Schedule& schedule(std::uint64_t frame) = 0;

  virtual const Tally& tally() const = 0;
  virtual ErrorBound error_bound() const = 0;
  /// The error power that rounded coefficients are expected to cause, over the signal power.
  virtual double coefficient_noise() const = 0;
};

}  // namespace fftsim
