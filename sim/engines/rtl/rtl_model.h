#pragma once

#include <memory>
#include <vector>

#include "sim/engines/model.h"
#include "sim/engines/rtl/verilator.h"
#include "sim/waves/traced_scope.h"

namespace fftsim {

class RtlModel : public SteppedModel {
 public:
  /// The scope "nets", with all that the model was compiled to show.
  virtual TracedScope nets(const InputPins& inputs) = 0;
};

/// The Verilated RTL of `top`, compiled first if need be. Its probe has the registers and memories
/// that `blocks` lists for the clocked model. Their state starts at zero, or with a `seed` other
/// than 0, at random. Throws SystemError.
std::unique_ptr<RtlModel> load_rtl_model(const RtlTop& top, const PortWidths& widths,
                                         const std::vector<BlockState>& blocks, int seed = 0,
                                         Visible visible = Visible::kRegisters);

}  // namespace fftsim
