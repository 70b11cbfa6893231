#include "models/blocks/real_factor/datapath.h"
#include "models/systemc/real_factor_signals.h"
#include "sim/cores/real_factor/models.h"
#include "sim/engines/systemc_model.h"

namespace fftsim::real_factor {

// The kernel takes most of the time, so narrow parts would gain little.
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  return std::make_unique<SystemcCore<Wide>>(Wide(config));
}

}  // namespace fftsim::real_factor
