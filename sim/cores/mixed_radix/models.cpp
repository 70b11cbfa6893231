// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/mixed_radix.h"
#include "sim/cores/lane_choice.h"
#include "sim/cores/mixed_radix/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::mixed_radix {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return on_lanes<FastModel, Datapath, LongLanes<1>, WideLanes<1>>(1, config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return on_lanes<SystemcCore, Datapath, WideLanes<1>>(1, config);
}

}  // namespace fftsim::mixed_radix
