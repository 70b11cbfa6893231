#pragma once

#include "models/blocks/common/input_port.h"
#include "models/blocks/in_place/buses.h"

namespace fftsim::in_place {

/// The common input port. The sequencer counts the samples itself, so nothing reads the frame
/// start, and the hardware has no register for it.
class InputPort : public fftsim::InputPort<OneLane> {
 public:
  using fftsim::InputPort<OneLane>::InputPort;

  void list_registers(RegisterList& list) const {
    fftsim::InputPort<OneLane>::list_registers(list);
    const auto unread = &list.find("frame_start_q") - list.registers.data();
    list.registers.erase(list.registers.begin() + unread);
  }
};

}  // namespace fftsim::in_place
