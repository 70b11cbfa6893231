// The names and widths of a block's ports, for SystemC and for waveforms.
#pragma once

#include <string>
#include <type_traits>
#include <vector>

#include "models/blocks/register_list.h"

namespace fftsim {

/// A port carries one bus, and is named like the ports of the RTL module that make up that bus.
/// In `beat_i` each field takes the place of the word "beat": `valid_i`, `re_i`. In any other, it
/// follows the name: `twiddle_i` has `twiddle_re_i`.
struct PortName {
  const char* name = "";
  int bits = 0;  ///< of each word; an input without them has those of the output that drives it
  int more_bits = 0;  ///< where a bus has words of a second kind
};

/// The inputs in the order of `tick`, then the outputs in the order of `outputs`.
using PortList = std::vector<PortName>;

/// The fields of the bus on one port. Each type of bus has a function that adds them:
///
///     void list_fields(FieldList& list, const BeatLabel& label) {
///       list.add("index", label.index, list.bits());
///       list.add("last", label.last);
///     }
class FieldList {
 public:
  explicit FieldList(const PortName& port) : port_(port) {}

  int bits() const { return port_.bits; }
  int more_bits() const { return port_.more_bits; }

  /// Without a width, it has all the bits of its type.
  template <class Word>
  void add(const char* name, const Word& word, int width = 0) {
    add(name, -1, {&word, sizeof(Word), std::is_same_v<Word, bool> ? 1 : width});
  }

  /// Adds `name[i]` for each of several lanes, or just `name` for one.
  template <class Lanes>
  void add_each(const char* name, const Lanes& words, int width) {
    for (int lane = 0; lane < Lanes::kLanes; ++lane) {
      add(name, Lanes::kLanes > 1 ? lane : -1,
          {words.address(lane), sizeof(typename Lanes::Element), width});
    }
  }

  /// An index below 0 is left out.
  void add(const char* name, int index, Field field);

  const std::vector<Register>& fields() const { return fields_; }

 private:
  PortName port_;
  std::vector<Register> fields_;
};

/// "beat" for `beat_o`.
std::string stem_of(const std::string& port);

/// A flag or a number. Any other bus without a function of its own has no fields.
template <class Value>
void list_fields(FieldList& list, const Value& value) {
  if constexpr (std::is_integral_v<Value>) list.add("", value, list.bits());
}

/// `list_fields` for a value whose type has been forgotten.
using FieldLister = void (*)(FieldList& list, const void* value);

template <class Value>
[[gnu::cold]] void list_fields_at(FieldList& list, const void* value) {
  list_fields(list, *static_cast<const Value*>(value));
}

/// Adds the fields of the bus at `value` to `state.list.outputs`.
void add_output(BlockState& state, const PortName& port, FieldLister lister, const void* value);

template <class Block, class = void>
inline constexpr bool kNamesPorts = false;
template <class Block>
inline constexpr bool kNamesPorts<Block, std::void_t<decltype(&Block::ports)>> = true;

/// `count` is that of all its ports. SystemC numbers those of a block that does not name them.
template <class Block>
[[gnu::cold]] PortList ports_of(const Block& block, std::size_t count) {
  if constexpr (kNamesPorts<Block>) {
    return block.ports();
  } else {
    return PortList(count);
  }
}

}  // namespace fftsim
