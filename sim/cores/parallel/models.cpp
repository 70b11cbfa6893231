// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/parallel.h"
#include "sim/cores/lane_choice.h"
#include "sim/cores/parallel/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::parallel {
namespace {

template <template <class...> class Model>
auto on_best_lanes(const Config& config) {
  if (fits_narrow_lanes(config)) {
    if (auto model = on_lanes<Model, Datapath, NarrowLanes, 4, 8, 16>(config.lanes, config))
      return model;
  }
  return on_lanes<Model, Datapath, WideLanes, 2, 4, 8, 16>(config.lanes, config);
}

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return on_best_lanes<FastModel>(config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return on_best_lanes<SystemcCore>(config);
}

}  // namespace fftsim::parallel
