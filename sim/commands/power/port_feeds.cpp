#include "sim/commands/power/port_feeds.h"

namespace fftsim {

PortFeed::PortFeed(NetlistFollower& follower, const PortWidths& widths)
    : follower_(follower), ports_(widths) {
  for (const int port : ports_.ports()) {
    const bool is_payload = port == PortImage::kOutData || port == PortImage::kOutLast ||
                            port == PortImage::kOutUser || port == PortImage::kOutKeep;
    follower.watch(PortImage::name(port),
                   is_payload                   ? NetlistFollower::kPayload
                   : PortImage::is_output(port) ? NetlistFollower::kControl
                                                : NetlistFollower::kInput,
                   ports_.bytes(port), ports_.width(port));
  }
  InputPins reset;
  reset.reset = true;
  ports_.write(reset);
  follower.sample_inputs();
}

void PortFeed::before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) {
  ports_.write(in);
  ports_.write(out);
  follower_.sample(clock, out.valid);
  if (clock == 0) follower_.restart();
}

void feed_ports(UserCore& core, NetlistFollower& follower) {
  std::map<std::string, NetlistFollower::Role> roles;
  for (const auto& [role, ports] : core.description().ports) {
    for (const std::string& name : ports.names)
      roles[name] = carries_data(role) ? NetlistFollower::kPayload : NetlistFollower::kControl;
  }
  for (const auto& [name, port] : core.simulator().ports()) {
    if (!port.is_input && roles.count(name) == 0) continue;
    follower.watch(name, port.is_input ? NetlistFollower::kInput : roles.at(name),
                   static_cast<const std::uint8_t*>(port.data), port.width);
  }

  core.watch([&follower, reset = core.roles().pin("reset"), reset_n = core.roles().pin("reset_n"),
              valid = core.roles().pin("out_valid"),
              resets_often = core.description().reset_each_frame](std::int64_t clock) {
    if (reset.is_high() || (reset_n.exists() && !reset_n.is_high())) {
      follower.sample_inputs();
      if (clock < 0 || !resets_often) follower.restart();
    } else {
      follower.sample(clock, !valid.exists() || valid.is_high());
    }
  });
}

}  // namespace fftsim
