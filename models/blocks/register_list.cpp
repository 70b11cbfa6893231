#include "models/blocks/register_list.h"

#include <cstring>
#include <stdexcept>

namespace fftsim {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "fields are read as little-endian");

Uint128 Field::read() const {
  Uint128 value = 0;
  std::memcpy(&value, address, bytes);
  return value & (~Uint128{0} >> (128 - width));
}

Field Memory::field(std::size_t word, int part) const {
  const std::size_t offset = word * stride + static_cast<std::size_t>(part) * first.bytes;
  return {static_cast<const char*>(first.address) + offset, first.bytes, first.width};
}

Uint128 Memory::read(std::size_t word) const {
  Uint128 value = 0;
  for (int part = 0; part < parts; ++part) value |= field(word, part).read() << part * first.width;
  return value;
}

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
