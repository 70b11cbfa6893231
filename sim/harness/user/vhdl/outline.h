// What GHDL's trees say of a design: the one of its sources, and the one that it elaborates.
#pragma once

#include <string>
#include <vector>

#include "sim/harness/user/user_design.h"
#include "sim/harness/user/vhdl/library.h"

namespace fftsim {

struct VhdlSignal {
  enum Kind { kInput, kOutput, kInner };

  std::vector<std::string> scopes;  ///< below the top, as "stage(0)"
  std::size_t instance_depth = 0;   ///< so many of them lead to its entity
  std::string name;
  std::string path;  ///< in the simulation, with dots
  Kind kind = kInner;
  bool is_clocked = false;  ///< a process assigns it on an edge
  /// 0 for an array of words, a record or a real number, which GHDL does not show while it runs.
  int bits = 0;
  bool is_signed = false;  ///< an integer that can be negative

  bool is_port() const { return kind == kInput || kind == kOutput; }
};

struct VhdlOutline {
  /// Of the description's top, or if it names none, of the only one. It may wrap the library.
  VhdlOutline(VhdlLibrary& library, const Description& description);

  TopModule top;
  std::vector<VhdlSignal> signals;
  /// Of clocked processes, as "ENTITY.NAME". Those that keep a value are state too.
  std::vector<std::string> variables;
};

}  // namespace fftsim
