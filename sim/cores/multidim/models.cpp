// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/multidim.h"
#include "sim/cores/lane_choice.h"
#include "sim/cores/multidim/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::multidim {
namespace {

/// Its ports have one lane, whatever its butterflies have.
template <class Datapath>
using NarrowModel = FastModel<Datapath, NarrowLanes<4>>;

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (fits_narrow_lanes(config)) {
    if (auto model = on_lanes<NarrowModel, Datapath, NarrowLanes, 4, 8, 16>(config.lanes(), config))
      return model;
  }
  return on_lanes<FastModel, Datapath, WideLanes, 2, 4, 8, 16>(config.lanes(), config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return on_lanes<SystemcCore, Datapath, WideLanes, 2, 4, 8, 16>(config.lanes(), config);
}

}  // namespace fftsim::multidim
