#include "models/blocks/prime/datapath.h"
#include "models/systemc/prime_signals.h"
#include "sim/cores/prime/models.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::prime {

std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Split = Datapath<SplitFilters>;
  using Rader = Datapath<RaderFilter>;
  if (config.split()) return std::make_unique<SystemcCore<Split>>(Split(config));
  return std::make_unique<SystemcCore<Rader>>(Rader(config));
}

}  // namespace fftsim::prime
