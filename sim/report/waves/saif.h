// The Switching Activity Interchange Format, which power tools read. Times are in ps.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/base/files/output_file.h"

namespace fftsim {

/// One bit.
struct SaifNet {
  std::string name;
  std::uint64_t high_time = 0;
  std::uint64_t toggles = 0;
};

struct SaifScope {
  std::vector<SaifNet> nets;
  std::map<std::string, SaifScope> instances;
};

/// `dut` becomes tb/dut, since tools allow one top instance, and strip two levels by default.
void write_saif(const SaifScope& dut, std::uint64_t duration, OutputFile& file);

}  // namespace fftsim
