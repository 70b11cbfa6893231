// The clocked model for both engines, in one unit so that the blocks are compiled once.
#include "models/systemc/real_factor.h"
#include "sim/cores/real_factor/core.h"
#include "sim/harness/engines/fast_model.h"
#include "sim/harness/engines/systemc_model.h"

namespace fftsim::real_factor {
namespace {

/// The blocks that run the passes, as a datapath of their own.
template <class Whole>
struct Loop {
  using Lanes = OneLane;
  Whole& whole;
  Ports<Lanes>& ports = whole.ports;

  template <class Place>
  void connect(Place&& place) {
    whole.connect_loop(place);
  }
};

/// A clock does so little here that calls between the blocks would take much of its time, and so
/// would the blocks that stand still during the passes.
template <class Part>
class LoopModel : public FastModel<Datapath<Part>> {
 public:
  using Base = FastModel<Datapath<Part>>;
  using Base::Base;

  void edge(const InputPins& pins) override {
    if (pins.reset || !this->datapath().only_loop_moves())
      return simd::run([this, &pins] { Base::edge(pins); });
    simd::run([this] {
      Loop<Datapath<Part>> loop = {this->datapath()};
      clock_edge(loop, /*reset=*/false);
    });
  }
};

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  if (config.unshift || !simd::available())
    return std::make_unique<FastModel<Datapath<std::int64_t>>>(config);
  if (fits_narrow_parts(config)) return std::make_unique<LoopModel<std::int32_t>>(config);
  return std::make_unique<LoopModel<std::int64_t>>(config);
}

// The kernel takes most of the time, so narrow parts would gain little.
std::unique_ptr<SystemcModel> make_systemc_model(const Config& config) {
  using Wide = Datapath<std::int64_t>;
  return std::make_unique<SystemcCore<Wide>>(config);
}

}  // namespace fftsim::real_factor
