#include <utility>

#include "sim/engines/engine.h"

namespace fftsim {
namespace {

class LoopEngine : public Engine {
 public:
  explicit LoopEngine(std::unique_ptr<SteppedModel> model) : model_(std::move(model)) {}

  std::vector<const Probe*> probes() const override { return {&model_->probe()}; }

  void run(Testbench& bench, const std::optional<Fault>& fault) override {
    do {
      model_->edge(bench.inputs());
      if (fault && fault->follows(bench.clock())) fault->inject(*model_);
    } while (bench.after_edge(model_->probe().pins));
  }

 private:
  std::unique_ptr<SteppedModel> model_;
};

}  // namespace

std::unique_ptr<Engine> loop_engine(std::unique_ptr<SteppedModel> model) {
  return std::make_unique<LoopEngine>(std::move(model));
}

}  // namespace fftsim
