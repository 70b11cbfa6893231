#pragma once

#include <cstdint>
#include <vector>

#include "sim/base/files/output_file.h"
#include "sim/harness/testbench.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Writes a row of toggle counts for each clock. It must watch the run after `meter`.
class ToggleCsv : public Observer {
 public:
  ToggleCsv(OutputFile& file, const ToggleCounter& meter);

  void after_edge(std::uint64_t clock) override;

 private:
  OutputFile& file_;
  const ToggleCounter& meter_;
  std::vector<std::uint64_t> before_;
  std::vector<std::uint64_t> now_;
  std::vector<char> row_;
};

}  // namespace fftsim
