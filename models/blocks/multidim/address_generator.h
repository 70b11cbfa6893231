#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "models/blocks/multidim/buses.h"
#include "models/config/multidim.h"

namespace fftsim::multidim {

/// Walks the cubes of a pass, one a clock. Latency: 1 clock.
///
/// In stage v, from 0, a cube is the 2^n points whose coordinates differ only in bit v. Its corner
/// has those bits clear, and so a counter whose carry skips them visits every cube. A second such
/// counter follows the results as they come back, in place of a delay line for the addresses.
template <class Lanes>
class AddressGenerator {
 public:
  explicit AddressGenerator(const Config& config)
      : size_bits_(config.size_bits()),
        pass_axes_(config.pass_axes()),
        frame_mask_(low_mask(config.frame_bits())) {
    for (int axis = 0; axis < kDims; ++axis) {
      unit_cubes_[axis] = Lanes::generate([&](int lane) {
        int offset = 0;
        for (int i = 0; i < kDims; ++i)
          offset |= (lane >> i & 1) << (axis + i) % kDims * size_bits_;
        return offset;
      });
    }
  }

  void tick(bool enable, const Step& step, const Beat<Lanes>& results) {
    if (!enable) return;
    valid_ = step.compute;
    if (results.valid) write_corner_ = next_corner(write_corner_);
    if (!step.compute) return;
    if (step.index == 0) {
      start_pass(step.pass == 0);
    } else {
      corner_ = next_corner(corner_);
    }
  }

  void reset() { valid_ = false; }

  Addresses<Lanes> outputs() const {
    const Lanes cube = unit_cubes_[axis_] << stage_;
    if (!valid_) return {{}, {}, cube ^ write_corner_, false};
    return {cube ^ corner_, angles(), cube ^ write_corner_, true};
  }

  PortList ports() const {
    return {{"enable_i"}, {"step_i"}, {"result_i"}, {"address_o", kDims * size_bits_, size_bits_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("corner_q", corner_, kDims * size_bits_);
    list.add("write_corner_q", write_corner_, kDims * size_bits_);
    list.add("stage_q", stage_, std::max(1, ceil_log2(size_bits_)));
    if (pass_axes_ < kDims) list.add("axis_q", axis_, ceil_log2(kDims));
    list.add("valid_q", valid_);
    list.entered = list.valid = {"valid_q", 0};
    list.data_register = "corner_q";
  }

 private:
  static constexpr int kDims = ceil_log2(Lanes::kLanes);

  void start_pass(bool first) {
    corner_ = write_corner_ = 0;
    if (first) {
      stage_ = axis_ = 0;
    } else if (++stage_ == size_bits_) {
      stage_ = 0;
      ++axis_;
    }
  }

  std::uint32_t next_corner(std::uint32_t corner) const {
    const std::uint32_t skipped = unit_cubes_[0][Lanes::kLanes - 1] << stage_;
    return ((corner | skipped) + 1) & ~skipped & frame_mask_;
  }

  /// (tau . l) N / 2D, where D = 2^stage and l is the corner modulo D.
  Lanes angles() const {
    const std::uint32_t turn = low_mask(size_bits_);
    Lanes sum;
    for (int i = 0; i < kDims && i < pass_axes_; ++i) {
      const std::uint32_t coordinate = corner_ >> (axis_ + i) * size_bits_;
      const Lanes beyond = Lanes::where([i](int lane) { return (lane >> i & 1) != 0; });
      sum = sum + (beyond & (coordinate << (size_bits_ - 1 - stage_) & turn));
    }
    return sum & turn;
  }

  alignas(16) std::uint32_t corner_ = 0;
  std::uint32_t write_corner_ = 0;
  std::uint8_t stage_ = 0;
  std::uint8_t axis_ = 0;  // the first that the pass works along
  bool valid_ = false;
  int size_bits_;
  int pass_axes_;
  std::uint32_t frame_mask_;
  std::array<Lanes, kDims> unit_cubes_;  // each lane's offset in stage 0, for each first axis
};

}  // namespace fftsim::multidim
