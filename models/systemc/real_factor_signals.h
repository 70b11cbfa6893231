// Prints and traces the signals of the real-factor FFT. `CoreModule` needs these for that core.
#pragma once

#include <ostream>
#include <string>
#include <systemc>

#include "models/blocks/real_factor/buses.h"
#include "models/systemc/in_place_signals.h"

namespace fftsim::real_factor {

inline std::ostream& operator<<(std::ostream& out, const Addresses& addresses) {
  return out << "read " << addresses.read << ", write " << addresses.write << ", cosine "
             << addresses.cosine;
}

inline void sc_trace(sc_core::sc_trace_file* file, const Addresses& addresses,
                     const std::string& name) {
  sc_core::sc_trace(file, addresses.read, name + ".read");
  sc_core::sc_trace(file, addresses.write, name + ".write");
  sc_core::sc_trace(file, addresses.cosine, name + ".cosine");
  sc_core::sc_trace(file, addresses.read_bin, name + ".read_bin");
  sc_core::sc_trace(file, addresses.upper, name + ".upper");
}

inline std::ostream& operator<<(std::ostream& out, const Controls& controls) {
  return out << "controls " << std::hex << controls.line << std::dec;
}

inline void sc_trace(sc_core::sc_trace_file* file, const Controls& controls,
                     const std::string& name) {
  sc_core::sc_trace(file, controls.line, name);
}

}  // namespace fftsim::real_factor
