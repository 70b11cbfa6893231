#pragma once

#include <string>

namespace fftsim {

/// fftsim(1) in roff, from the same texts as `--help`.
std::string man_page();

}  // namespace fftsim
