#include "sim/harness/engines/model.h"

#include <memory>

#include "sim/harness/port_image.h"

namespace fftsim {

std::vector<TracedScope> Model::scopes(const TraceRequest& request) {
  const auto image = std::make_shared<PortBuffer>(request.widths);
  TracedScope scope{probe_.name, {}, &probe_.blocks, {}, request.widths, ""};
  for (const int port : image->ports())
    scope.nets.push_back({{}, PortImage::name(port), image->bytes(port), image->width(port)});
  scope.settle = [this, image, &inputs = request.inputs](bool clock) {
    image->set_clock(clock);
    image->write(inputs);
    image->write(probe_.pins);
  };
  return {scope};
}

TracedScope Model::wires() {
  TracedScope scope{"wires", {}, nullptr, {}};
  std::vector<Field> fields;
  for (const BlockState& block : probe_.blocks) {
    for (const Register& output : block.list.outputs) fields.push_back(output.field);
  }
  // Copies, because a field may have anything in the bits above its width.
  const auto values = std::make_shared<std::vector<Uint128>>(fields.size());
  for (const BlockState& block : probe_.blocks) {
    for (const Register& output : block.list.outputs) {
      const auto* bytes = reinterpret_cast<const std::uint8_t*>(&(*values)[scope.nets.size()]);
      scope.nets.push_back({{block.name}, output.name, bytes, output.field.width});
    }
  }
  scope.settle = [this, values, fields](bool /*clock*/) {
    settle_wires();
    for (std::size_t i = 0; i < fields.size(); ++i) (*values)[i] = fields[i].read();
  };
  return scope;
}

}  // namespace fftsim
