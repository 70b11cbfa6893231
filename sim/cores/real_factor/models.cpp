// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/real_factor.h"
#include "sim/cores/real_factor/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::real_factor {
namespace {

using Narrow = Datapath<std::int32_t>;

/// The blocks that run the passes, as a datapath of their own.
struct Loop {
  using Lanes = OneLane;

  Narrow& whole;
  Ports<Lanes>& ports = whole.ports;

  template <class Place>
  void connect(Place&& place) {
    whole.connect_loop(place);
  }
};

/// A clock does so little here that calls between the blocks would take much of its time, and so
/// would the blocks that stand still during the passes.
class NarrowModel : public FastModel<Narrow> {
 public:
  using FastModel::FastModel;

  FFTSIM_INLINE_CALLEES void edge(const InputPins& pins) override {
    if (pins.reset || !datapath().only_loop_moves()) return whole_edge(pins);
    Loop loop = {datapath()};
    clock_edge(loop, /*reset=*/false);
  }

 private:
  [[gnu::noinline]] FFTSIM_INLINE_CALLEES void whole_edge(const InputPins& pins) {
    FastModel::edge(pins);
  }
};

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  if (!fits_narrow_parts(config)) return std::make_unique<FastModel<Wide>>(config);
  return std::make_unique<NarrowModel>(config);
}

// The kernel takes most of the time, so narrow parts would gain little.
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  return std::make_unique<SystemcCore<Wide>>(config);
}

}  // namespace fftsim::real_factor
