#include "models/blocks/prime/datapath.h"
#include "sim/cores/prime/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::prime {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  using Split = Datapath<SplitFilters>;
  using Rader = Datapath<RaderFilter>;
  if (config.split()) return std::make_unique<FastModel<Split>>(Split(config));
  return std::make_unique<FastModel<Rader>>(Rader(config));
}

}  // namespace fftsim::prime
