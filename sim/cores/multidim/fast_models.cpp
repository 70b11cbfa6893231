#include "sim/cores/multidim/lane_choice.h"
#include "sim/cores/multidim/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::multidim {
namespace {

/// `FastModel` goes by the single lane of the ports. This runs the edge on the vector unit.
template <class Datapath>
struct NarrowModel : FastModel<Datapath> {
  using FastModel<Datapath>::FastModel;

  void edge(const InputPins& pins) override {
    simd::run([this, &pins] { FastModel<Datapath>::edge(pins); });
  }
};

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (config.lanes() >= 4 && simd::available() && fits_narrow_lanes(config)) {
    return wrap_datapath<SteppedModel, NarrowModel, NarrowLanes, 4>(config);
  }
  return wrap_datapath<SteppedModel, FastModel, WideLanes, 2>(config);
}

}  // namespace fftsim::multidim
