// What passes between the blocks of an in-place processor.
#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/prime/buses.h"

namespace fftsim::in_place {

// Like the prime-length DFT, these cores take and give one complex word a clock.
using prime::bin_of;
using prime::complex_memory;
using prime::list_complex;
using prime::list_complex_array;
using prime::OneLane;
using prime::sample_of;
using prime::Word;
using prime::word_of;

/// What the sequencer asks of the next edge. While the pipeline drains it asks nothing.
struct Step {
  std::uint32_t index = 0;  ///< from 0: of the sample, of the step in its pass, or of the bin
  std::uint8_t pass = 0;    ///< from 0; it stays through the drain, and is 0 outside the passes
  bool load = false;        ///< store sample `index`, if the source offers one; ignores the enable
  bool compute = false;     ///< start step `index` of `pass`, if enabled
  bool unload = false;      ///< fetch bin `index`, if enabled
  bool overflow = false;    ///< with `unload`: a pass of this frame overflowed

  friend bool operator==(const Step& a, const Step& b) {
    return std::tie(a.index, a.pass, a.load, a.compute, a.unload, a.overflow) ==
           std::tie(b.index, b.pass, b.load, b.compute, b.unload, b.overflow);
  }

  friend void list_fields(FieldList& list, const Step& step) {
    list.add("index", step.index, list.bits());
    list.add("pass", step.pass, list.more_bits());
    list.add("load", step.load);
    list.add("compute", step.compute);
    list.add("unload", step.unload);
    list.add("overflow", step.overflow);
  }
};

}  // namespace fftsim::in_place
