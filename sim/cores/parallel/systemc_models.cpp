#include "sim/cores/parallel/lane_choice.h"
#include "sim/cores/parallel/models.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::parallel {

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return wrap_datapath<SystemcModel, SystemcCore>(config);
}

}  // namespace fftsim::parallel
