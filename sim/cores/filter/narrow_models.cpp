#include "sim/cores/filter/lane_choice.h"
#include "sim/engines/fast_model.h"

namespace fftsim::filter {

std::unique_ptr<SteppedModel> make_narrow_model(const Config& config) {
  using Narrow = Datapath<NarrowLanes<8>>;
  if (config.fft.lanes != 8 || !simd::available() || !fits_narrow_lanes(config)) return nullptr;
  return std::make_unique<FastModel<Narrow>>(Narrow(config));
}

}  // namespace fftsim::filter
