#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace fftsim::tb {

/// The toggles of each net in a SAIF file, by its whole path: "tb.dut.aclk".
std::map<std::string, std::uint64_t> saif_toggles(const std::string& text);

}  // namespace fftsim::tb
