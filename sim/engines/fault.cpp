#include "sim/engines/fault.h"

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

}  // namespace fftsim
