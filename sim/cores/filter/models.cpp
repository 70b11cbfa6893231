// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/filter.h"
#include "sim/cores/filter/core.h"
#include "sim/cores/lane_choice.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::filter {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return on_any_lanes<FastModel, Datapath, NarrowLanes<4>, NarrowLanes<8>, LongLanes<2>,
                      LongLanes<4>, LongLanes<8>, LongLanes<16>>(config.fft.lanes, config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return on_any_lanes<SystemcCore, Datapath>(config.fft.lanes, config);
}

}  // namespace fftsim::filter
