#include "sim/cores/multidim/lane_choice.h"
#include "sim/cores/multidim/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::multidim {
namespace {

/// Its ports have one lane, whatever its butterflies have.
template <class Datapath>
using NarrowModel = FastModel<Datapath, NarrowLanes<4>>;

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (config.lanes() >= 4 && simd::available() && fits_narrow_lanes(config)) {
    return wrap_datapath<SteppedModel, NarrowModel, NarrowLanes, 4>(config);
  }
  return wrap_datapath<SteppedModel, FastModel, WideLanes, 2>(config);
}

}  // namespace fftsim::multidim
