#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>

#include "sim/measure/block_latency.h"

namespace fftsim {

/// Block latencies of a core whose frames overlap. Inside it a frame starts with beats that the
/// ports never see, so this shows a `BlockLatencyMeter` the blocks with those beats hidden.
class OverlapLatencyMeter : public Observer {
 public:
  OverlapLatencyMeter(const Probe& probe, const InputPins& inputs, const StreamFormat& format);

  void start() override;
  void after_edge(std::uint64_t clock) override;
  bool is_done() const override { return meter_->is_done(); }

  std::map<std::string, double> result() const { return meter_->result(); }

 private:
  struct Output {
    Field flags;
    int bit = 0;
    std::uint64_t step = 0;   // of the beat that the block offers next
    std::uint8_t is_new = 0;  // it offers one that is not a repeat
  };

  void before_edge();

  const Probe& probe_;
  const InputPins& inputs_;
  std::uint64_t repeated_beats_;
  std::uint64_t frame_beats_;
  std::deque<Output> outputs_;
  Output stall_;
  Probe shown_;
  std::optional<BlockLatencyMeter> meter_;
};

}  // namespace fftsim
