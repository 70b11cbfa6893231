#include "sim/waves/traced_scope.h"

#include <memory>

#include "sim/engines/port_image.h"

namespace fftsim {

TracedScope scope_of(const Probe& probe, const InputPins& inputs, const PortWidths& widths) {
  PortImage image(widths);
  const auto storage = std::make_shared<std::vector<std::vector<std::uint8_t>>>(image.count());
  TracedScope scope{probe.name, {}, &probe.blocks, {}};
  for (int port = 0; port < image.count(); ++port) {
    std::vector<std::uint8_t>& bytes = (*storage)[port];
    bytes.resize((image.width(port) + 7) / 8);
    image.attach(port, bytes.data());
    scope.nets.push_back({{}, PortImage::name(port), bytes.data(), image.width(port)});
  }
  scope.settle = [image, storage, &probe, &inputs](bool clock) mutable {
    image.set_clock(clock);
    image.write(inputs);
    image.write(probe.pins);
  };
  return scope;
}

}  // namespace fftsim
