#include "sim/measure/block_latency.h"

#include <utility>

namespace fftsim {
namespace {

std::vector<std::uint64_t> beats_of(const StreamFormat& format,
                                    std::uint32_t FrameSettings::*count) {
  std::vector<std::uint64_t> beats;
  beats.reserve(format.plan.size());
  for (const FrameSettings& frame : format.plan) beats.push_back(frame.*count / format.ports.lanes);
  return beats;
}

/// A whole plan, and as many frames as fill some thirty thousand beats.
std::uint64_t frames_to_time(const StreamFormat& format) {
  const std::uint64_t frames = (1U << 15) * format.ports.lanes / format.longest_frame();
  return std::clamp<std::uint64_t>(std::max(frames, format.plan.size()), 8, 1000);
}

}  // namespace

BlockLatencyMeter::Flag::Flag(const RegisterList& list,
                              const std::optional<RegisterList::Bit>& bit) {
  if (!bit) return;
  byte_ = static_cast<const std::uint8_t*>(list.find(bit->name).field.address) + bit->index / 8;
  mask_ = 1U << bit->index % 8;
}

BlockLatencyMeter::BlockLatencyMeter(const Probe& probe, const InputPins& inputs,
                                     const StreamFormat& format)
    : outputs_(probe.pins),
      inputs_(inputs),
      frames_(frames_to_time(format)),
      input_{"", beats_of(format, &FrameSettings::samples)},
      output_{"", beats_of(format, &FrameSettings::bins)} {
  const std::uint64_t repeated = format.repeated_samples() / format.ports.lanes;
  auto count = &FrameSettings::size;
  for (const auto& [name, list] : probe.blocks) {
    if (list.stall) {
      stall_ = Flag(list, list.stall);
      output_.block = name;
      for (Point& point : blocks_) {
        if (!point.stall.exists()) point.stall = stall_;
      }
    }
    if (list.gives_whole_frames) count = &FrameSettings::bins;
    const Flag valid(list, list.valid);
    if (list.entered) {
      loops_.push_back({name, Flag(list, list.entered), valid});
    } else if (list.valid) {
      blocks_.push_back({name,
                         list.frame_beats ? std::vector<std::uint64_t>{*list.frame_beats}
                                          : beats_of(format, count),
                         repeated, valid});
    }
    if (list.computing) computing_ = Flag(list, list.computing);
  }
  // The pins time the last block.
  if (!blocks_.empty() && blocks_.back().block == output_.block) blocks_.pop_back();
}

void BlockLatencyMeter::Point::restart() {
  beats_to_skip = repeated_beats;
  frames = clock_sum = 0;
}

void BlockLatencyMeter::Point::transfer(std::uint64_t clock, std::uint64_t most_frames) {
  if (beats_to_skip-- != 0) return;
  beats_to_skip = frame_beats[frames % frame_beats.size()] - 1;
  if (frames == most_frames) return;
  ++frames;
  clock_sum += clock;
}

void BlockLatencyMeter::restart() {
  input_.restart();
  output_.restart();
  for (Point& point : blocks_) point.restart();
  for (Loop& loop : loops_) loop = {loop.block, loop.entered, loop.valid};
  clocks_of_this_frame_ = compute_clocks_ = computed_frames_ = 0;
}

void BlockLatencyMeter::before_edge(std::uint64_t clock) {
  if (inputs_.reset) return restart();
  if (inputs_.valid && outputs_.ready) input_.transfer(clock, frames_);
  if (outputs_.valid && inputs_.ready) output_.transfer(clock, frames_);
  for (Point& point : blocks_) {
    if (point.valid.is_set() && !point.stall.is_set()) point.transfer(clock, frames_);
  }
  if (computing_.exists() && !stall_.is_set()) time_passes();
}

void BlockLatencyMeter::time_passes() {
  if (computing_.is_set()) {
    ++clocks_of_this_frame_;
  } else if (clocks_of_this_frame_ > 0) {
    compute_clocks_ += std::exchange(clocks_of_this_frame_, 0);
    ++computed_frames_;
  }
  if (computed_frames_ > 0) return;
  for (Loop& loop : loops_) {
    if (loop.has_left || (loop.depth == 0 && !loop.entered.is_set())) continue;
    ++loop.depth;
    loop.has_left = loop.valid.is_set();
  }
}

std::map<std::string, double> BlockLatencyMeter::result() const {
  std::map<std::string, double> latencies;
  const Point* from = &input_;
  const auto add = [&](const Point& to) {
    if (to.frames != 0 && to.frames == from->frames) {
      latencies[to.block] =
          (static_cast<double>(to.clock_sum) - static_cast<double>(from->clock_sum)) /
          static_cast<double>(to.frames);
    }
    from = &to;
  };
  for (const Point& point : blocks_) add(point);
  add(output_);
  for (const Loop& loop : loops_) {
    if (loop.has_left) latencies[loop.block] = static_cast<double>(loop.depth);
  }
  return latencies;
}

std::optional<double> BlockLatencyMeter::compute_clocks() const {
  if (computed_frames_ == 0) return std::nullopt;
  return static_cast<double>(compute_clocks_) / static_cast<double>(computed_frames_);
}

}  // namespace fftsim
