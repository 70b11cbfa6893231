// What passes between blocks, and the ports that every core has.
#pragma once

#include <cstdint>
#include <type_traits>

#include "models/blocks/port_list.h"
#include "models/fixed/lanes.h"

namespace fftsim {

template <class Lanes>
void list_fields(FieldList& list, const ComplexLanes<Lanes>& words) {
  list.add_each("re", words.re, list.bits());
  list.add_each("im", words.im, list.bits());
}

/// The samples of one clock.
template <class Lanes>
struct Beat {
  ComplexLanes<Lanes> data;
  bool valid = false;
  bool overflow = false;

  friend bool operator==(const Beat& a, const Beat& b) {
    return a.data == b.data && a.valid == b.valid && a.overflow == b.overflow;
  }

  friend void list_fields(FieldList& list, const Beat& beat) {
    list.add("valid", beat.valid);
    list.add("overflow", beat.overflow);
    list_fields(list, beat.data);
  }
};

/// A beat, and what the blocks ahead need to know of its frame.
template <class Lanes>
struct TaggedBeat : Beat<Lanes> {
  std::uint64_t tag = 0;

  friend bool operator==(const TaggedBeat& a, const TaggedBeat& b) {
    return static_cast<const Beat<Lanes>&>(a) == b && a.tag == b.tag;
  }

  friend void list_fields(FieldList& list, const TaggedBeat& beat) {
    list_fields(list, static_cast<const Beat<Lanes>&>(beat));
    list.add("tag", beat.tag, list.more_bits());
  }
};

/// `m_axis_tlast` and `m_axis_tuser`, which describe the beat on `m_axis`.
struct BeatLabel {
  std::uint32_t index = 0;  ///< of the bin in lane 0
  bool last = false;
  std::uint8_t exponent = 0;  ///< of a frame in block floating point

  friend bool operator==(const BeatLabel& a, const BeatLabel& b) {
    return a.index == b.index && a.last == b.last && a.exponent == b.exponent;
  }

  friend void list_fields(FieldList& list, const BeatLabel& label) {
    list.add("index", label.index, list.bits());
    list.add("last", label.last);
    if (list.more_bits() > 0) list.add("exponent", label.exponent, list.more_bits());
  }
};

/// The host's side of the `cfg_*` port.
struct TableWrite {
  std::uint64_t data = 0;
  std::uint32_t address = 0;
  bool valid = false;
  bool commit = false;

  friend bool operator==(const TableWrite& a, const TableWrite& b) {
    return a.data == b.data && a.address == b.address && a.valid == b.valid && a.commit == b.commit;
  }

  friend void list_fields(FieldList& list, const TableWrite& write) {
    list.add("valid", write.valid);
    list.add("addr", write.address, list.bits());
    list.add("data", write.data, list.more_bits());
    list.add("commit", write.commit);
  }
};

/// The wires at the edge of a core.
template <class Lanes>
struct Ports {
  Beat<Lanes> s_axis;
  Beat<Lanes> m_axis;  ///< `overflow` is set on the last beat of a frame that overflowed
  BeatLabel m_axis_label;
  TableWrite cfg;
  bool s_axis_tlast = false;
  bool s_axis_tready = false;
  bool m_axis_tready = false;
  bool cfg_ready = false;
  bool tlast_error = false;
};

/// The wires at the edge of a core that takes a stream of any length: `tlast` ends it, and a bit of
/// each `tkeep` stands for a lane. Such a core may refuse input while its pipeline runs, so one
/// gate outside its blocks makes `s_axis_tready` of `enable` and `accepting`.
template <class Lanes>
struct StreamPorts : Ports<Lanes> {
  std::uint32_t s_axis_tkeep = low_mask(Lanes::kLanes);
  std::uint32_t m_axis_tkeep = 0;
  bool enable = false;
  bool accepting = false;
};

/// The wires at the edge of a core that takes the settings of each frame with its first beat.
template <class Lanes>
struct SettingsPorts : Ports<Lanes> {
  std::uint64_t s_axis_tuser = 0;
  bool settings_error = false;
};

template <class Datapath>
inline constexpr bool kTakesSettings =
    std::is_same_v<decltype(Datapath::ports), SettingsPorts<typename Datapath::Lanes>>;

template <class Datapath>
inline constexpr bool kIsStream =
    std::is_same_v<decltype(Datapath::ports), StreamPorts<typename Datapath::Lanes>>;

}  // namespace fftsim
