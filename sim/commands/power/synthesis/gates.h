// Synthesis to a library's cells. A design is simplified module by module, flattened, and cut into
// parts. Yosys maps each distinct part once, and the results are cached.
#pragma once

#include "sim/base/crew.h"
#include "sim/base/remarks.h"
#include "sim/commands/power/synthesis/cell_choice.h"
#include "sim/commands/power/synthesis/elaboration.h"
#include "sim/commands/power/synthesis/memory_plan.h"

namespace fftsim {

struct GateSettings {
  bool gate_clocks = true;
  RamSettings rams;
  int threads = processors();
};

/// Throws InputError if synthesis would take too long or too much memory. It takes no time.
void check_synthesizable(const Design& design, const RamSettings& rams);

/// `library` must outlive the result. Errors of the tool are SystemError.
Netlist synthesize_gates(const Elaboration& design, const CellLibrary& library,
                         const GateSettings& settings, Remarks& remarks);

}  // namespace fftsim
