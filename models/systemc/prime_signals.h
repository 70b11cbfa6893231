// Prints and traces the signals of the prime-length DFT. `CoreModule` needs these for that core.
#pragma once

#include <ostream>
#include <string>
#include <systemc>

#include "models/blocks/prime/buses.h"
#include "models/systemc/signals.h"

namespace fftsim::prime {

inline std::ostream& operator<<(std::ostream& out, const RingStep& step) {
  return out << (step.turn ? "turn" : "rest") << (step.first ? " first" : "")
             << (step.valid ? " valid" : "") << (step.wanted ? " wanted" : "");
}

inline void sc_trace(sc_core::sc_trace_file* file, const RingStep& step, const std::string& name) {
  sc_core::sc_trace(file, step.turn, name + ".turn");
  sc_core::sc_trace(file, step.first, name + ".first");
  sc_core::sc_trace(file, step.valid, name + ".valid");
  sc_core::sc_trace(file, step.wanted, name + ".wanted");
}

inline std::ostream& operator<<(std::ostream& out, const BinPair& pair) {
  return out << "bin " << pair.index << ' ' << word_of(pair.bins[0]).data
             << word_of(pair.bins[1]).data << (pair.valid ? " valid" : "")
             << (pair.last ? " last" : "");
}

inline void sc_trace(sc_core::sc_trace_file* file, const BinPair& pair, const std::string& name) {
  for (std::size_t side = 0; side < pair.bins.size(); ++side) {
    sc_core::sc_trace(file, pair.bins[side].re, name + ".re" + std::to_string(side));
    sc_core::sc_trace(file, pair.bins[side].im, name + ".im" + std::to_string(side));
  }
  sc_core::sc_trace(file, pair.index, name + ".index");
  sc_core::sc_trace(file, pair.wanted, name + ".wanted");
  sc_core::sc_trace(file, pair.valid, name + ".valid");
  sc_core::sc_trace(file, pair.last, name + ".last");
  sc_core::sc_trace(file, pair.overflow, name + ".overflow");
}

}  // namespace fftsim::prime
