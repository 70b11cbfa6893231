#pragma once

#include "sim/options/command.h"

namespace fftsim {

Command list_command();
Command run_command();

}  // namespace fftsim
