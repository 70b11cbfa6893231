#include "sim/cores/filter/lane_choice.h"
#include "sim/cores/filter/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::filter {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (auto narrow = make_narrow_model(config)) return narrow;
  return wrap_wide_datapath<SteppedModel, FastModel>(config);
}

}  // namespace fftsim::filter
