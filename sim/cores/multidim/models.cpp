// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/multidim.h"
#include "sim/cores/lane_choice.h"
#include "sim/cores/multidim/core.h"
#include "sim/harness/engines/loop_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::multidim {
namespace {

/// Its ports have one lane, whatever its butterflies have. The fewer those are, the more of its
/// clocks go into the passes.
template <class Datapath, class Points = typename Datapath::PointLanes>
using ModelFor = std::conditional_t<Points::kLanes == 2 && !kIsWide<Points>,
                                    LoopModel<Datapath, Points>, FastModel<Datapath, Points>>;

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return on_any_lanes<ModelFor, Datapath, NarrowLanes<4>, NarrowLanes<8>, NarrowLanes<16>,
                      LongLanes<2>, LongLanes<4>, LongLanes<8>, LongLanes<16>>(config.lanes(),
                                                                               config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return on_any_lanes<SystemcCore, Datapath>(config.lanes(), config);
}

}  // namespace fftsim::multidim
