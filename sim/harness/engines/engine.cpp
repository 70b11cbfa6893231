#include "sim/harness/engines/engine.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace fftsim {

Fault::Fault(const Probe& probe, const std::string& block, std::uint64_t clock) : clock_(clock) {
  const auto state = std::find_if(probe.blocks.begin(), probe.blocks.end(),
                                  [&](const BlockState& entry) { return entry.name == block; });
  if (state == probe.blocks.end()) throw std::out_of_range("there is no block " + block);
  field_ = state->list.find(state->list.data_register).field;
  // High enough to survive rounding, and below the sign, which the word's storage extends.
  bit_ = std::max(0, field_.width - 2);
  description_ = fmt::format("bit {} of {}, {}", bit_, block, state->list.data_register);
}

[[gnu::noinline]] void Fault::inject(Model& model) const {
  // Register lists are for reading, but the block itself is not const.
  auto* bytes = static_cast<unsigned char*>(const_cast<void*>(field_.address));
  bytes[bit_ / 8] ^= 1U << bit_ % 8;
  model.refresh();
}

// With the testbench inlined, which keeps its rare paths apart, a clock makes only one call.
FFTSIM_INLINE_CALLEES void LoopEngine::run(Testbench& bench) {
  SteppedModel& model = model_;
  const InputPins& inputs = bench.inputs();
  const Fault* const to_inject = fault ? &*fault : nullptr;
  while (bench.prepare_edge(model.probe().pins)) {
    model.edge(inputs);
    if (to_inject != nullptr && to_inject->follows(bench.clock())) to_inject->inject(model);
  }
}

}  // namespace fftsim
