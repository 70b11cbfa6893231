#include "sim/cores/parallel/rtl.h"

#include <fmt/format.h>

#include <string>
#include <vector>

namespace fftsim::parallel {
namespace {

/// A Verilog literal of `width` bits with the fields side by side, the first lowest.
std::string packed(const std::vector<int>& fields, int field_bits, std::size_t width) {
  std::vector<int> digits((width + 3) / 4);
  for (std::size_t bit = 0; bit < fields.size() * field_bits; ++bit) {
    digits[bit / 4] |= (fields[bit / field_bits] >> bit % field_bits & 1) << bit % 4;
  }
  return fmt::format("{}'h{:x}", width, fmt::join(digits.rbegin(), digits.rend(), ""));
}

template <class Code>
std::string literal(Code code) {
  return std::to_string(static_cast<int>(code));
}

}  // namespace

RtlTop rtl_top(const Config& config) {
  const FixedPoint& fixed = config.fixed;
  const bool natural = config.order == natural_order(config.groups());
  RtlTop top = {"fftsim_parallel",
                "parallel/files.f",
                {{"Size", literal(config.size)},
                 {"Lanes", literal(config.lanes)},
                 {"DataBits", literal(fixed.data_bits)},
                 {"TwiddleBits", literal(fixed.twiddle_bits)},
                 {"GuardBits", literal(fixed.guard_bits)},
                 {"HeadroomBits", literal(config.headroom_bits())},
                 {"Scaling", literal(fixed.scaling)},
                 {"Shifts", packed(fixed.shifts, 4, 64)},
                 {"Rounding", literal(fixed.rounding)},
                 {"Saturate", literal(fixed.overflow == Overflow::kSaturate)},
                 {"Inverse", literal(config.inverse)},
                 {"Mirrored", literal(config.mirrored)},
                 {"SequentialOutput", literal(config.sequential_output)},
                 {"Order", natural ? "0"
                                   : packed(config.order, config.group_bits(),
                                            config.order.size() * config.group_bits())}},
                {{"sequencer", "sequential.sequencer"}}};
  name_instances(config.stages(), top);
  return top;
}

void name_instances(const std::vector<Stage>& stages, RtlTop& top) {
  for (const Stage& stage : stages) {
    const std::string scope = fmt::format("{}stage[{}].{}.blocks.", stage.scope, stage.number,
                                          stage.last ? "last" : "inner");
    for (const char* block : {"reorder", "butterfly"})
      top.instances[stage.name(block)] = scope + block;
    for (const char* block : {"twiddle_rom", "twiddle_multiplier"}) {
      top.instances[stage.twiddle_name(block)] = scope + (stage.last ? "" : "twiddled.") + block;
    }
    if (!stage.last) continue;
    for (const char* block : {"address_generator", "group_delay"})
      top.instances[stage.scope + block] = scope + block;
  }
}

}  // namespace fftsim::parallel
