#include "models/systemc/multidim_signals.h"
#include "sim/cores/multidim/lane_choice.h"
#include "sim/cores/multidim/models.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::multidim {

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return wrap_datapath<SystemcModel, SystemcCore, WideLanes, 2>(config);
}

}  // namespace fftsim::multidim
