#pragma once

#include <cstdint>
#include <vector>

#include "models/config/parallel.h"

namespace fftsim::parallel {

enum class Measure {
  kClosed,  ///< all the steps of a running pipeline
  kOpen,    ///< the patent's sum, of those within a frame
};

/// An order and the patent's figure of merit for it.
struct RankedOrder {
  OutputOrder order;
  int toggles = 0;       ///< of the twiddle words in a frame of a running pipeline
  int toggles_open = 0;  ///< without the step from the last group to the next frame's first

  int by(Measure measure) const { return measure == Measure::kOpen ? toggles_open : toggles; }
};

/// The Hamming distances between the twiddle words of the last stage's groups.
class TwiddleToggles {
 public:
  explicit TwiddleToggles(const Config& config);

  int groups() const { return groups_; }
  int between(int a, int b) const { return distances_[static_cast<std::size_t>(a) * groups_ + b]; }
  RankedOrder rank(const OutputOrder& order) const;

 private:
  int groups_;
  std::vector<std::uint16_t> distances_;
};

}  // namespace fftsim::parallel
