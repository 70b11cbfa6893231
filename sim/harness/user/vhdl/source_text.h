// The little that is done to VHDL as text, before GHDL can read it.
#pragma once

#include <string>
#include <vector>

namespace fftsim {

/// With `work` in place of the library with this name, which is in small letters.
std::string with_work_for(const std::string& library, const std::string& source);

/// The indices of `sources`, each after those whose packages and entities it selects from a
/// library.
std::vector<std::size_t> order_of_analysis(const std::vector<std::string>& sources);

}  // namespace fftsim
