#include "sim/measure/block_latency.h"

namespace fftsim {

BlockLatencyMeter::BlockLatencyMeter(const Probe& probe, const InputPins& inputs,
                                     const StreamFormat& format)
    : outputs_(probe.pins), inputs_(inputs), points_{{"", format.input_beats()}} {
  std::string output_block;
  for (const BlockState& block : probe.blocks) {
    const auto flag = [&](const RegisterList::Bit& bit) {
      return Flag{block.list.find(bit.name).field, bit.index};
    };
    if (block.list.valid) {
      points_.push_back({block.name, block.list.frame_beats.value_or(format.input_beats()),
                         flag(*block.list.valid)});
    }
    if (block.list.stall) {
      stall_ = flag(*block.list.stall);
      output_block = block.name;
    }
  }
  points_.push_back({output_block, format.output_beats()});
}

void BlockLatencyMeter::Point::transfer(std::uint64_t clock) {
  if (beats++ % frame_beats != 0 || frames == kFrames) return;
  ++frames;
  clock_sum += clock;
}

void BlockLatencyMeter::before_edge(std::uint64_t clock) {
  if (inputs_.reset) {
    for (Point& point : points_) point.beats = point.frames = point.clock_sum = 0;
    return;
  }
  if (inputs_.valid && outputs_.ready) points_.front().transfer(clock);
  if (outputs_.valid && inputs_.ready) points_.back().transfer(clock);
  if (stall_ && stall_->is_set()) return;
  for (Point& point : points_) {
    if (point.valid && point.valid->is_set()) point.transfer(clock);
  }
}

std::map<std::string, double> BlockLatencyMeter::result() const {
  std::map<std::string, double> latencies;
  for (std::size_t i = 1; i < points_.size(); ++i) {
    const Point& from = points_[i - 1];
    const Point& to = points_[i];
    if (to.frames == 0 || to.frames != from.frames) continue;
    latencies[to.block] =
        (static_cast<double>(to.clock_sum) - static_cast<double>(from.clock_sum)) /
        static_cast<double>(to.frames);
  }
  return latencies;
}

}  // namespace fftsim
