#pragma once

#include "sim/options/command.h"

namespace fftsim::parallel {

/// `fftsim order`.
Command order_command();

}  // namespace fftsim::parallel
