#include "models/blocks/real_factor/datapath.h"
#include "sim/cores/real_factor/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::real_factor {
namespace {

/// A clock does so little here that calls between the blocks would take much of its time.
class NarrowModel : public FastModel<Datapath<std::int32_t>> {
 public:
  using FastModel::FastModel;

  FFTSIM_INLINE_CALLEES void edge(const InputPins& pins) override { FastModel::edge(pins); }
};

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  if (!fits_narrow_parts(config)) return std::make_unique<FastModel<Wide>>(Wide(config));
  return std::make_unique<NarrowModel>(Datapath<std::int32_t>(config));
}

}  // namespace fftsim::real_factor
