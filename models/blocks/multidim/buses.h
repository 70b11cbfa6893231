// What passes between the blocks of the n-dimensional FFT.
//
// Inside the loop there is a lane for each of the 2^n points that a clock works on. Bit i of a
// lane's number says whether its point lies beyond the first along the pass's axis i.
#pragma once

#include "models/blocks/in_place/buses.h"

namespace fftsim::multidim {

using in_place::OneLane;
using in_place::Step;
using in_place::Word;

/// From the address generator to the memory and the twiddle ROM.
template <class Lanes>
struct Addresses {
  Lanes read;   ///< the position in the frame of each point that starts now
  Lanes angle;  ///< of its twiddle, in N-ths of a turn
  Lanes write;  ///< the position of each result that comes next
  bool reading = false;

  friend bool operator==(const Addresses& a, const Addresses& b) {
    return a.read == b.read && a.angle == b.angle && a.write == b.write && a.reading == b.reading;
  }

  friend void list_fields(FieldList& list, const Addresses& addresses) {
    list.add_each("read", addresses.read, list.bits());
    list.add_each("angle", addresses.angle, list.more_bits());
    list.add_each("write", addresses.write, list.bits());
    list.add("reading", addresses.reading);
  }
};

}  // namespace fftsim::multidim
