#include "sim/cores/parallel/lane_choice.h"
#include "sim/cores/parallel/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::parallel {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return wrap_datapath<SteppedModel, FastModel>(config);
}

}  // namespace fftsim::parallel
