// Both engines on wide lanes, in one file so that the blocks are compiled once.
#include "sim/cores/filter/lane_choice.h"
#include "sim/cores/filter/models.h"
#include "sim/engines/fast_model.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::filter {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (auto narrow = make_narrow_model(config)) return narrow;
  return wrap_wide_datapath<SteppedModel, FastModel>(config);
}

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  return wrap_wide_datapath<SystemcModel, SystemcCore>(config);
}

}  // namespace fftsim::filter
