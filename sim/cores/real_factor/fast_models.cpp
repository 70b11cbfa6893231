#include "models/blocks/real_factor/datapath.h"
#include "sim/cores/real_factor/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::real_factor {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  using Narrow = Datapath<std::int32_t>;
  using Wide = Datapath<std::int64_t>;
  if (fits_narrow_parts(config)) return std::make_unique<FastModel<Narrow>>(Narrow(config));
  return std::make_unique<FastModel<Wide>>(Wide(config));
}

}  // namespace fftsim::real_factor
