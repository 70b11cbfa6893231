// What the host does with taps before it writes them to the core.
#pragma once

#include <cstdint>
#include <map>

#include "models/config/filter.h"
#include "sim/cores/filter/taps.h"

namespace fftsim::filter {

/// The taps that apply from each of some frames on, frame 0 among them.
using TapSchedule = std::map<std::uint64_t, TapSet>;

/// V, W and H: exact, and as the core gets them.
struct Load {
  Values v;
  Values w;
  Values h;
  Responses words;
};

struct Loads {
  std::map<std::uint64_t, Load> by_frame;
  /// The words of every load give the exact output over this.
  double output_scale = 1;
};

/// Transforms the taps, and halves the responses until they and the coefficients that the core
/// forms of them fit their words. One response is doubled rather than raise the scale for another.
Loads prepare_loads(const Config& config, const TapSchedule& schedule);

/// Whether the coefficients that the core forms of these words are all below half an LSB.
bool passes_nothing(const Config& config, const Responses& words);

}  // namespace fftsim::filter
