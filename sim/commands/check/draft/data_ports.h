#pragma once

#include <string>
#include <vector>

#include "sim/harness/user/user_design.h"

namespace fftsim {

/// One guess at which ports carry the data, and in how many lanes.
struct DataLayout {
  std::map<std::string, PortNames> ports;  ///< by role
  int lanes = 1;
  int out_lanes = 1;
  int input_bits = 0;
  int output_bits = 0;
};

/// The likeliest first; none if a side has no port that could carry data.
std::vector<DataLayout> plausible_layouts(const std::vector<TopModule::Port>& ports);

}  // namespace fftsim
