#include "sim/commands/power/netlist_follower.h"

#include <fmt/format.h>

namespace fftsim {

NetlistFollower::NetlistFollower(const Netlist& netlist, const PortWidths& widths)
    : simulator_(netlist), ports_(widths) {
  for (const int port : ports_.ports()) {
    nets_.at(port) = netlist.ports.at(PortImage::name(port)).nets;
    nets_.at(port).resize(ports_.width(port), Netlist::kZero);
  }
  InputPins reset;
  reset.reset = true;
  apply_inputs(reset);
}

// The inputs change with the rising edge, as if they came from registers.
void NetlistFollower::before_edge(std::uint64_t clock, const InputPins& in, const OutputPins& out) {
  simulator_.clock(true);
  apply_inputs(in);
  simulator_.clock(false);
  if (clock == 0) simulator_.clear_toggles();
  compare(clock, out);
}

void NetlistFollower::apply_inputs(const InputPins& in) {
  ports_.write(in);
  for (int port = PortImage::kResetN; port < PortImage::kPorts; ++port) {
    for (std::size_t bit = 0; !PortImage::is_output(port) && bit < nets_.at(port).size(); ++bit)
      simulator_.set(nets_.at(port)[bit], expected_bit(port, bit));
  }
  simulator_.settle();
}

void NetlistFollower::compare(std::uint64_t clock, const OutputPins& out) {
  ports_.write(out);
  for (int port = 0; port < PortImage::kPorts; ++port) {
    const bool is_payload = port == PortImage::kOutData || port == PortImage::kOutLast ||
                            port == PortImage::kOutUser || port == PortImage::kOutKeep;
    if (!PortImage::is_output(port) || (is_payload && !out.valid)) continue;
    for (std::size_t bit = 0; bit < nets_.at(port).size(); ++bit) {
      const int actual = simulator_.value(nets_.at(port)[bit]) ? 1 : 0;
      if ((actual == 1) == expected_bit(port, bit)) continue;
      return mismatches_.add([&] {
        return Mismatch{clock, "netlist", fmt::format("{}[{}]", PortImage::name(port), bit),
                        1 - actual, actual};
      });
    }
  }
}

}  // namespace fftsim
