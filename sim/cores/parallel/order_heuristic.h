#pragma once

#include <set>

#include "sim/cores/parallel/twiddle_toggles.h"

namespace fftsim::parallel {

/// Paired orders that no small change improves, each starting with group 0.
///
/// Choosing an order is a travelling salesman's problem in which each pair of groups is a town
/// with two gates. This starts from the nearest-neighbour tour, improves it by reversing and by
/// moving stretches, and then, a fixed number of times, shakes the best tour and improves it
/// again. The result depends on nothing but `toggles`.
std::set<OutputOrder> locally_best_orders(const TwiddleToggles& toggles);

}  // namespace fftsim::parallel
