#include <utility>

#include "models/fixed/simd.h"
#include "sim/engines/engine.h"

namespace fftsim {
namespace {

class LoopEngine : public Engine {
 public:
  explicit LoopEngine(std::unique_ptr<SteppedModel> model) : model_(std::move(model)) {}

  std::vector<const Probe*> probes() const override { return {&model_->probe()}; }

  // With the testbench inlined, which keeps its rare paths apart, a clock makes only one call.
  FFTSIM_INLINE_CALLEES void run(Testbench& bench, const std::optional<Fault>& fault) override {
    SteppedModel& model = *model_;
    const Fault* const to_inject = fault ? &*fault : nullptr;
    do {
      model.edge(bench.inputs());
      if (to_inject != nullptr && to_inject->follows(bench.clock())) to_inject->inject(model);
    } while (bench.after_edge(model.probe().pins));
  }

 private:
  std::unique_ptr<SteppedModel> model_;
};

}  // namespace

std::unique_ptr<Engine> loop_engine(std::unique_ptr<SteppedModel> model) {
  return std::make_unique<LoopEngine>(std::move(model));
}

}  // namespace fftsim
