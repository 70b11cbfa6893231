// Prints and traces the sequencer's signal. `CoreModule` needs these for an in-place core.
#pragma once

#include <ostream>
#include <string>
#include <systemc>

#include "models/blocks/in_place/buses.h"
#include "models/systemc/signals.h"

namespace fftsim::in_place {

inline std::ostream& operator<<(std::ostream& out, const Step& step) {
  if (step.compute) return out << "pass " << int{step.pass} << " step " << step.index;
  if (step.load || step.unload) return out << (step.load ? "load " : "unload ") << step.index;
  return out << "drain";
}

inline void sc_trace(sc_core::sc_trace_file* file, const Step& step, const std::string& name) {
  sc_core::sc_trace(file, step.index, name + ".index");
  sc_core::sc_trace(file, step.pass, name + ".pass");
  sc_core::sc_trace(file, step.load, name + ".load");
  sc_core::sc_trace(file, step.compute, name + ".compute");
  sc_core::sc_trace(file, step.unload, name + ".unload");
  sc_core::sc_trace(file, step.overflow, name + ".overflow");
}

}  // namespace fftsim::in_place
