#include "models/blocks/prime/datapath.h"
#include "sim/cores/prime/models.h"
#include "sim/engines/fast_model.h"

namespace fftsim::prime {
namespace {

/// The ports have one lane, so `FastModel` alone would leave the vector unit to the multipliers.
/// This compiles the whole edge for it.
template <class Filters>
class VectorModel : public FastModel<Datapath<Filters>> {
 public:
  using Plain = FastModel<Datapath<Filters>>;
  using Plain::Plain;

  void edge(const InputPins& pins) override {
    simd::run([this, &pins] { Plain::edge(pins); });
  }
};

template <class Filters>
std::unique_ptr<SteppedModel> fastest_model(const Config& config) {
  if (simd::available()) return std::make_unique<VectorModel<Filters>>(Datapath<Filters>(config));
  return std::make_unique<FastModel<Datapath<Filters>>>(Datapath<Filters>(config));
}

}  // namespace

std::unique_ptr<SteppedModel> make_fast_model(const Config& config) {
  return config.split() ? fastest_model<SplitFilters>(config) : fastest_model<RaderFilter>(config);
}

}  // namespace fftsim::prime
