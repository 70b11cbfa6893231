// Prints and traces the signals of the n-dimensional FFT. `CoreModule` needs these for that core.
#pragma once

#include <ostream>
#include <string>
#include <systemc>

#include "models/blocks/multidim/buses.h"
#include "models/systemc/in_place_signals.h"

namespace fftsim::multidim {

template <class Lanes>
std::ostream& operator<<(std::ostream& out, const Addresses<Lanes>& addresses) {
  for (int lane = 0; lane < Lanes::kLanes; ++lane) {
    out << "(read " << addresses.read[lane] << " angle " << addresses.angle[lane] << " write "
        << addresses.write[lane] << ')';
  }
  return out << (addresses.reading ? " reading" : "");
}

template <class Lanes>
void sc_trace(sc_core::sc_trace_file* file, const Addresses<Lanes>& addresses,
              const std::string& name) {
  for (int lane = 0; lane < Lanes::kLanes; ++lane) {
    sc_core::sc_trace(file, *addresses.read.address(lane), name + ".read" + std::to_string(lane));
    sc_core::sc_trace(file, *addresses.angle.address(lane), name + ".angle" + std::to_string(lane));
    sc_core::sc_trace(file, *addresses.write.address(lane), name + ".write" + std::to_string(lane));
  }
  sc_core::sc_trace(file, addresses.reading, name + ".reading");
}

}  // namespace fftsim::multidim
