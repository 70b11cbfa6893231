// Someone's VHDL, in GHDL's simulator.
#pragma once

#include "sim/harness/user/user_design.h"

namespace fftsim {

std::unique_ptr<UserDesign> compile_vhdl(const Description& description);
TopModule outline_vhdl(const Description& description);

}  // namespace fftsim
