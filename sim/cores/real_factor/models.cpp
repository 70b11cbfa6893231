// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/real_factor.h"
#include "sim/cores/real_factor/core.h"
#include "sim/harness/engines/loop_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::real_factor {

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (config.unshift || !simd::available())
    return std::make_unique<FastModel<Datapath<std::int64_t>>>(config);
  if (fits_narrow_parts(config)) return std::make_unique<LoopModel<Datapath<std::int32_t>>>(config);
  return std::make_unique<LoopModel<Datapath<std::int64_t>>>(config);
}

// The kernel takes most of the time, so narrow parts would gain little.
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  return std::make_unique<SystemcCore<Wide>>(config);
}

}  // namespace fftsim::real_factor
