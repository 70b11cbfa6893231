// Shows a netlist's follower the ports of a running core.
#pragma once

#include "sim/commands/power/netlist/follower.h"
#include "sim/harness/port_image.h"
#include "sim/harness/testbench.h"
#include "sim/harness/user/user_core.h"

namespace fftsim {

/// For one of our cores, in any engine.
class PortFeed : public PortObserver {
 public:
  PortFeed(NetlistFollower& follower, const PortWidths& widths);

 private:
  void before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) override;
  void mark_reset() override { follower_.restart(); }

  NetlistFollower& follower_;
  PortBuffer ports_;
};

/// For a user's. Only the outputs that its description names are compared.
void feed_ports(UserCore& core, NetlistFollower& follower);

}  // namespace fftsim
