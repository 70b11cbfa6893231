#include "sim/cores/filter/lane_choice.h"
#include "sim/cores/filter/models.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::filter {

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return wrap_wide_datapath<SystemcModel, SystemcCore>(config);
}

}  // namespace fftsim::filter
