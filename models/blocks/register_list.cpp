#include "models/blocks/register_list.h"

#include <stdexcept>

namespace fftsim {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "fields are read as little-endian");

const Register& RegisterList::find(const std::string& name) const {
  for (const Register& entry : registers) {
    if (entry.name == name) return entry;
  }
  throw std::out_of_range("no register " + name + " is listed");
}

std::size_t RegisterList::register_bits() const {
  std::size_t bits = 0;
  for (const Register& entry : registers) bits += entry.field.width;
  return bits;
}

std::size_t RegisterList::memory_bits() const {
  std::size_t bits = 0;
  for (const Memory& memory : memories) bits += memory.depth * memory.width();
  return bits;
}

}  // namespace fftsim
