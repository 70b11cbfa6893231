#pragma once

#include <set>

#include "sim/cores/parallel/twiddle_toggles.h"

namespace fftsim::parallel {

/// Paired orders that no small change improves. Those for the closed measure start with group 0.
///
/// Choosing an order is a travelling salesman's problem in which each pair of groups is a town
/// with two gates. This starts from the nearest-neighbour tour, improves it by reversing and by
/// moving stretches, and then, a fixed number of times, shakes the best tour and improves it
/// again. An open order is a tour through one more town, which is at no distance from any other.
/// The result depends on nothing but the arguments.
std::set<OutputOrder> locally_best_orders(const TwiddleToggles& toggles, Measure measure);

}  // namespace fftsim::parallel
