#pragma once

#include "models/blocks/common/input_port.h"
#include "models/blocks/multidim/buses.h"

namespace fftsim::multidim {

/// The common input port. Nothing in this core reads its frame start, so the hardware has no
/// register for that.
class InputPort : public fftsim::InputPort<OneLane> {
 public:
  using fftsim::InputPort<OneLane>::InputPort;

  void list_registers(RegisterList& list) const {
    fftsim::InputPort<OneLane>::list_registers(list);
    const auto unread = &list.find("frame_start_q") - list.registers.data();
    list.registers.erase(list.registers.begin() + unread);
  }
};

}  // namespace fftsim::multidim
