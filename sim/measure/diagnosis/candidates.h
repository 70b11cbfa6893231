// The search for explanations that fit an output at all.
#pragma once

#include <tuple>
#include <vector>

#include "sim/measure/diagnosis/explanation.h"
#include "sim/measure/diagnosis/gain_fit.h"

namespace fftsim {

struct Candidate {
  Explanation explanation;
  GainFit fit;
  std::size_t frames = 0;
  std::size_t order_rank = 0;
  std::size_t sound_frames = 0;  ///< that fit closely, if the order is a named one

  bool is_named() const { return explanation.order.name != "other"; }

  /// Of equal fits, the least is taken.
  auto complexity() const {
    const Explanation& it = explanation;
    return std::tuple(-static_cast<long>(frames), it.parts, !is_named(), fit.gain < 0,
                      it.input_skip + it.output_skip, order_rank, it.inverse);
  }
};

/// An output that goes wrong part way is explained by its frames that are right. If those are too
/// few among the first, it takes fewer frames to find them.
std::vector<Candidate> find_candidates(const Signal& input, const Signal& output,
                                       const Question& question);

/// Precondition: there is one.
const Candidate& best_fit(const std::vector<Candidate>& all);

}  // namespace fftsim
