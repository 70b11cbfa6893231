// Someone's Verilog or SystemVerilog, in Verilator.
#pragma once

#include "sim/harness/user/user_design.h"

namespace fftsim {

std::unique_ptr<UserDesign> compile_verilog(const Description& description);
TopModule outline_verilog(const Description& description);

}  // namespace fftsim
