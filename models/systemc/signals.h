// What SystemC asks of a signal's type, beyond comparison: to print it and to trace it.
#pragma once

#include <ostream>
#include <string>
#include <systemc>

#include "models/blocks/buses.h"

namespace fftsim {

template <class Lanes>
std::ostream& operator<<(std::ostream& out, const ComplexLanes<Lanes>& words) {
  for (int lane = 0; lane < Lanes::kLanes; ++lane) {
    out << '(' << words.re[lane] << ',' << words.im[lane] << ')';
  }
  return out;
}

template <class Lanes>
void sc_trace(sc_core::sc_trace_file* file, const ComplexLanes<Lanes>& words,
              const std::string& name) {
  for (int lane = 0; lane < Lanes::kLanes; ++lane) {
    sc_core::sc_trace(file, *words.re.address(lane), name + ".re" + std::to_string(lane));
    sc_core::sc_trace(file, *words.im.address(lane), name + ".im" + std::to_string(lane));
  }
}

template <class Lanes>
std::ostream& operator<<(std::ostream& out, const Beat<Lanes>& beat) {
  return out << beat.data << (beat.valid ? " valid" : "") << (beat.overflow ? " overflow" : "");
}

template <class Lanes>
void sc_trace(sc_core::sc_trace_file* file, const Beat<Lanes>& beat, const std::string& name) {
  sc_trace(file, beat.data, name);
  sc_core::sc_trace(file, beat.valid, name + ".valid");
  sc_core::sc_trace(file, beat.overflow, name + ".overflow");
}

template <class Lanes>
void sc_trace(sc_core::sc_trace_file* file, const TaggedBeat<Lanes>& beat,
              const std::string& name) {
  sc_trace(file, static_cast<const Beat<Lanes>&>(beat), name);
  sc_core::sc_trace(file, beat.tag, name + ".tag");
}

inline std::ostream& operator<<(std::ostream& out, const BeatLabel& label) {
  return out << "bin " << label.index << (label.last ? " last" : "");
}

inline void sc_trace(sc_core::sc_trace_file* file, const BeatLabel& label,
                     const std::string& name) {
  sc_core::sc_trace(file, label.index, name + ".index");
  sc_core::sc_trace(file, label.last, name + ".last");
}

inline std::ostream& operator<<(std::ostream& out, const TableWrite& write) {
  return out << '[' << write.address << "] = " << write.data << (write.valid ? " valid" : "")
             << (write.commit ? " commit" : "");
}

inline void sc_trace(sc_core::sc_trace_file* file, const TableWrite& write,
                     const std::string& name) {
  sc_core::sc_trace(file, write.valid, name + ".valid");
  sc_core::sc_trace(file, write.address, name + ".address");
  sc_core::sc_trace(file, write.data, name + ".data");
  sc_core::sc_trace(file, write.commit, name + ".commit");
}

}  // namespace fftsim
