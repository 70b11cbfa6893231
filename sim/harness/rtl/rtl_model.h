#pragma once

#include <memory>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/rtl/verilator.h"

namespace fftsim {

/// The assertions on streams and memories keep state, which takes time. The others always run.
enum class Assertions { kStateless, kAll };

/// The Verilated RTL of `top`, compiled first if need be. A probe has the registers and memories
/// that `blocks` lists for the clocked model. Their state starts at zero, or with a `seed` other
/// than 0, at random. Throws SystemError.
ModelMaker rtl_models(const RtlTop& top, const PortWidths& widths,
                      const std::vector<BlockState>& blocks, int seed = 0,
                      Visible visible = Visible::kRegisters,
                      Assertions assertions = Assertions::kStateless);

/// The paths of its registers in an export. Only compiled RTL shows them.
RtlNames exported_names(const RtlTop& top);
/// The same without compiling, as if no block had a module within it.
RtlNames approximate_names(const RtlTop& top);

}  // namespace fftsim
