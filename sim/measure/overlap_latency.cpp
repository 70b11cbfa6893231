#include "sim/measure/overlap_latency.h"

namespace fftsim {

OverlapLatencyMeter::OverlapLatencyMeter(const Probe& probe, const InputPins& inputs,
                                         const StreamFormat& format)
    : probe_(probe),
      inputs_(inputs),
      repeated_beats_(format.overlap / format.ports.lanes),
      frame_beats_(repeated_beats_ + format.input_beats()),
      shown_(probe) {
  for (BlockState& block : shown_.blocks) {
    RegisterList& list = block.list;
    if (list.stall) stall_ = {list.find(list.stall->name).field, list.stall->index};
    if (!list.valid) continue;
    outputs_.push_back({list.find(list.valid->name).field, list.valid->index});
    list.add("is_new", outputs_.back().is_new, 1);
    list.valid = {"is_new", 0};
  }
  meter_.emplace(shown_, inputs, format);
}

void OverlapLatencyMeter::start() {
  before_edge();
  meter_->start();
}

void OverlapLatencyMeter::after_edge(std::uint64_t clock) {
  before_edge();
  meter_->after_edge(clock);
}

void OverlapLatencyMeter::before_edge() {
  const auto is_set = [](const Output& output) {
    return (output.flags.read() >> output.bit & 1) != 0;
  };
  shown_.pins = probe_.pins;
  const bool moving = !is_set(stall_);
  for (Output& output : outputs_) {
    const bool valid = is_set(output);
    output.is_new = valid && output.step >= repeated_beats_ ? 1 : 0;
    if (valid && moving) ++output.step;
    if (output.step == frame_beats_ || inputs_.reset) output.step = 0;
  }
}

}  // namespace fftsim
