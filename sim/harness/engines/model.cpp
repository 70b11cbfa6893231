#include "sim/harness/engines/model.h"

#include <memory>

#include "sim/harness/port_image.h"

namespace fftsim {

std::vector<TracedScope> Model::scopes(const TraceRequest& request) {
  const auto image = std::make_shared<PortBuffer>(request.widths);
  TracedScope scope{probe_.name, {}, &probe_.blocks, {}, request.widths};
  for (int port = 0; port < image->count(); ++port)
    scope.nets.push_back({{}, PortImage::name(port), image->bytes(port), image->width(port)});
  scope.settle = [this, image, &inputs = request.inputs](bool clock) {
    image->set_clock(clock);
    image->write(inputs);
    image->write(probe_.pins);
  };
  return {scope};
}

}  // namespace fftsim
