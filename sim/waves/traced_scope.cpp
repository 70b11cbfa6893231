#include "sim/waves/traced_scope.h"

#include <memory>

#include "sim/engines/port_image.h"

namespace fftsim {

TracedScope scope_of(const Probe& probe, const InputPins& inputs, const PortWidths& widths) {
  const auto image = std::make_shared<PortBuffer>(widths);
  TracedScope scope{probe.name, {}, &probe.blocks, {}};
  for (int port = 0; port < image->count(); ++port)
    scope.nets.push_back({{}, PortImage::name(port), image->bytes(port), image->width(port)});
  scope.settle = [image, &probe, &inputs](bool clock) {
    image->set_clock(clock);
    image->write(inputs);
    image->write(probe.pins);
  };
  return scope;
}

}  // namespace fftsim
