// Ways to list the state of what a block is made of.
#pragma once

#include <string>

#include "models/blocks/register_list.h"

namespace fftsim {

/// Adds `<prefix>re_q` and `<prefix>im_q`, of a block that has one lane and no arrays for it.
template <class Lanes>
void list_word(RegisterList& list, const std::string& prefix, const ComplexLanes<Lanes>& word,
               int width) {
  constexpr int kBytes = sizeof(typename Lanes::Element);
  list.registers.push_back({prefix + "re_q", {word.re.address(0), kBytes, width}, true});
  list.registers.push_back({prefix + "im_q", {word.im.address(0), kBytes, width}, true});
}

/// Adds the state of a part of a block to the block's list. `instance` is the part's name in the
/// RTL. Its flags, such as `valid`, become the block's.
template <class Part>
[[gnu::cold]] void list_part(RegisterList& list, const std::string& instance, const Part& part) {
  const std::string scope = instance + ".";
  RegisterList own;
  part.list_registers(own);
  for (const Register& each : own.registers) {
    list.registers.push_back(each);
    list.registers.back().name.insert(0, scope);
  }
  for (const Memory& each : own.memories) {
    list.memories.push_back(each);
    list.memories.back().name.insert(0, scope);
  }
  list.rom_bits += own.rom_bits;
  if (own.valid) list.valid = {scope + own.valid->name, own.valid->index};
  if (own.stall) list.stall = {scope + own.stall->name, own.stall->index};
  if (!own.data_register.empty()) list.data_register = scope + own.data_register;
}

}  // namespace fftsim
