#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

#include "models/fixed/lanes.h"
#include "models/fixed/word.h"

namespace fftsim {

/// The low `width` bits of a little-endian integer of `bytes` bytes.
struct Field {
  const void* address = nullptr;
  int bytes = 0;
  int width = 0;

  Uint128 read() const {
    if (bytes == 4) return load<std::uint32_t>() & low_mask(width);
    if (bytes == 8) return load<std::uint64_t>() & ~std::uint64_t{0} >> (64 - width);
    if (bytes == 1) return load<std::uint8_t>() & low_mask(width);
    if (bytes == 2) return load<std::uint16_t>() & low_mask(width);
    Uint128 value = 0;
    std::memcpy(&value, address, bytes);
    return value & ~Uint128{0} >> (128 - width);
  }

 private:
  template <class Word>
  Word load() const {
    Word word = 0;
    std::memcpy(&word, address, sizeof(word));
    return word;
  }
};

struct Register {
  std::string name;  ///< as in the RTL module: "step_q", "re_q[3]"
  Field field;
  bool is_signed = false;
};

/// A RAM with one write port. A word is `parts` fields side by side, the first lowest.
struct Memory {
  std::string name;  ///< as in the RTL module: "cells_q", "bank[2].cells_q"
  std::size_t depth = 0;
  Field first;  ///< of word 0
  int parts = 1;
  std::size_t stride = 0;                  ///< bytes from one word to the next
  const std::uint32_t* written = nullptr;  ///< the only word that the last edge can have changed

  int width() const { return parts * first.width; }
  Uint128 read(std::size_t word) const {
    Field part = first;
    part.address = static_cast<const char*>(first.address) + word * stride;
    if (parts == 2 && first.bytes == 4) {  // the usual case, without shifts of 128 bits
      const auto both = static_cast<std::uint64_t>(Field{part.address, 8, 64}.read());
      const std::uint64_t mask = low_mask(first.width);
      return (both & mask) | (both >> 32 & mask) << first.width;
    }
    Uint128 value = part.read();
    for (int i = 1; i < parts; ++i) {
      part.address = static_cast<const char*>(part.address) + first.bytes;
      value |= part.read() << i * first.width;
    }
    return value;
  }
};

/// All the state of one block. Toggle counts, waveforms, the lockstep comparison, block latencies
/// and fault injection read this list, and know nothing else of the block.
///
///     void list_registers(RegisterList& list) const {
///       list.add("step_q", step_, step_bits_);
///       list.add_lanes("", data_, width_);    // re_q[0], ..., im_q[0], ...
///     }
struct RegisterList {
  struct Bit {
    std::string name;
    int index = 0;
  };

  std::vector<Register> registers;
  std::vector<Memory> memories;
  std::size_t rom_bits = 0;

  /// Set while the block offers a beat to the next one. Blocks beside the data's path have none.
  std::optional<Bit> valid;
  /// The beats that it offers for each frame, if not as many as the core takes.
  std::optional<std::size_t> frame_beats;
  /// From this block on, a frame has the beats that the core gives, a prefix included.
  bool gives_whole_frames = false;
  /// Only for a block in a loop, which each word passes many times: set after the edge on which a
  /// beat enters it. Such a block is timed from this to `valid`, and not from the block before it.
  std::optional<Bit> entered;
  /// Set while an in-place core runs its passes. Only one block has it.
  std::optional<Bit> computing;
  /// Set while the blocks before this one are stalled, back to the last that has it too. The block
  /// at the core's output always has it.
  std::optional<Bit> stall;
  /// A register whose value goes on towards the output, for faults to be injected in.
  std::string data_register;
  /// The fields on its output ports. They are no state, and the block does not list them itself.
  std::vector<Register> outputs;

  template <class Word>
  void add(const std::string& name, const Word& value, int width) {
    registers.push_back({name, {&value, sizeof(Word), width}, false});
  }

  void add(const std::string& name, const bool& flag) { add(name, flag, 1); }

  /// Adds `name[i]` for each lane where `exists(i)`.
  template <class Lanes, class Exists>
  void add_each(const std::string& name, const Lanes& words, int width, const Exists& exists,
                bool is_signed = true) {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      if (!exists(lane)) continue;
      const Field field = {words.address(lane), sizeof(typename Lanes::Element), width};
      registers.push_back({name + "[" + std::to_string(lane) + "]", field, is_signed});
    }
  }

  /// Adds `<prefix>re_q[i]` and `<prefix>im_q[i]`.
  template <class Lanes>
  void add_lanes(const std::string& prefix, const ComplexLanes<Lanes>& words, int width) {
    const auto every = [](int) { return true; };
    add_each(prefix + "re_q", words.re, width, every);
    add_each(prefix + "im_q", words.im, width, every);
  }

  /// Throws std::out_of_range if there is none.
  const Register& find(const std::string& name) const;

  std::size_t register_bits() const;
  std::size_t memory_bits() const;
};

/// A block of a running model.
struct BlockState {
  std::string name;
  RegisterList list;
};

template <class Block>
BlockState state_of(const std::string& name, const Block& block) {
  BlockState state{name, {}};
  block.list_registers(state.list);
  return state;
}

}  // namespace fftsim
