#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim {

/// Counts the beats that a core accepts, to find its frames and to check the source's tlast.
/// Outputs: frame start and tlast error, each a pulse one clock after the beat that causes it.
template <class Lanes>
class InputPort {
 public:
  /// Precondition: a frame has at least two beats.
  explicit InputPort(int beats) : last_step_(beats - 1) {}

  void tick(bool enable, const Beat<Lanes>& beat, bool marked_last) {
    const bool accept = enable && beat.valid;
    const bool last = step_ == last_step_;
    frame_start_ = accept && step_ == 0;
    last_error_ = accept && marked_last != last;
    if (accept) step_ = last ? 0 : step_ + 1;
  }

  void reset() {
    step_ = 0;
    frame_start_ = last_error_ = false;
  }

  std::tuple<bool, bool> outputs() const { return {frame_start_, last_error_}; }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i"}, {"last_i"}, {"frame_start_o"}, {"last_error_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("step_q", step_, ceil_log2(last_step_ + 1));
    list.add("frame_start_q", frame_start_);
    list.add("last_error_q", last_error_);
    list.data_register = "last_error_q";
  }

 private:
  std::uint32_t last_step_;
  std::uint32_t step_ = 0;
  bool frame_start_ = false;
  bool last_error_ = false;
};

}  // namespace fftsim
