// What every core must pass. `core` is its name and options, and `traffic` further options of
// `run`: "parallel --size 16" and "--frames 4 --input-gaps 0.3".
#pragma once

#include <map>
#include <string>

#include "tb/support/fixture.h"

namespace fftsim::tb {

class CoreTest : public ProgramTest {
 public:
  /// The four engines pass, and write the same outputs, toggle CSVs and reports.
  void expect_engines_agree(const std::string& core, const std::string& traffic) const;

  /// Counting the toggles in each scope of a waveform gives the CSV.
  void expect_vcd_recounts(const std::string& core, const std::string& traffic) const;

  /// An impulse in sample 1 gives each bin its own phase, which pins sign, order and parts.
  void expect_impulse_turns(const std::string& core, int size) const;

  /// Gaps and stalls change no value, and the blocks' latencies still add up to the core's.
  void expect_traffic_changes_no_value(const std::string& core) const;

  /// Truncation has a mean error within `margin` of half an LSB, and rounding has none.
  void expect_only_truncation_biased(const std::string& core, double margin) const;

  /// From random state, the RTL gives the outputs that it gives from zeros.
  void expect_reset_suffices(const std::string& core, const std::string& traffic) const;

  /// Replays the ports of a `fast` run on the RTL in Icarus, from unknown state and with unknown
  /// data in the gaps. Returns what the testbench prints, which starts with PASS or FAIL.
  std::string icarus_verdict(const std::string& core, const std::string& traffic) const;

  /// Bits of state by block, and by BLOCK.ram: as Yosys finds them, and as the blocks list them.
  std::map<std::string, std::size_t> synthesized_bits(const std::string& core) const;
  static std::map<std::string, std::size_t> listed_bits(const std::string& core);

  /// Makes this process and those that it starts use a copy of the RTL with one change.
  void change_rtl(const std::string& file, const std::string& from, const std::string& to) const;

 protected:
  void TearDown() override;
};

}  // namespace fftsim::tb
