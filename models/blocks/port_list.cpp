#include "models/blocks/port_list.h"

#include <string_view>

namespace fftsim {

std::string stem_of(const std::string& port) {
  const std::size_t cut = port.rfind('_');
  const bool has_direction =
      cut != std::string::npos && (port.substr(cut) == "_i" || port.substr(cut) == "_o");
  return has_direction ? port.substr(0, cut) : port;
}

void FieldList::add(const char* name, int index, Field field) {
  constexpr std::string_view kMainBus = "beat";
  std::string full = port_.name;
  if (full.compare(0, kMainBus.size(), kMainBus) == 0) {
    full.replace(0, kMainBus.size(), name);
  } else if (*name != 0) {
    full.insert(stem_of(full).size(), std::string("_") + name);
  }
  if (index >= 0) full += "[" + std::to_string(index) + "]";
  if (field.width == 0) field.width = 8 * field.bytes;
  fields_.push_back({full, field});
}

void add_output(BlockState& state, const PortName& port, FieldLister lister, const void* value) {
  FieldList list(port);
  lister(list, value);
  state.list.outputs.insert(state.list.outputs.end(), list.fields().begin(), list.fields().end());
}

}  // namespace fftsim
