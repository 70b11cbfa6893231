#pragma once

#include <future>
#include <optional>
#include <string>
#include <vector>

#include "sim/commands/power/netlist/energy.h"
#include "sim/commands/power/netlist/follower.h"
#include "sim/commands/power/power_options.h"
#include "sim/commands/power/synthesis/gates.h"
#include "sim/commands/run/simulation.h"

namespace fftsim {

struct PowerResult {
  double mw_per_mhz() const { return 1e-3 * total.energy() * frames / clocks; }
  double dynamic_mw() const { return mw_per_mhz() * clock_mhz.value(); }
  bool meets_clock() const { return path_ns * clock_mhz.value() <= 1e3; }

  MismatchLog mismatches;  ///< of the netlist
  std::uint64_t run_clocks = 0;
  std::string library;
  double volts = 0;
  std::string wire_load;  ///< empty if the library has none
  bool has_glitches = false;
  double frames = 1;  ///< since the last reset, like the clocks
  double clocks = 1;
  std::vector<BlockCost> blocks;  ///< the energy is of a frame
  BlockCost total;
  std::vector<MacroUse> macros;
  double path_ns = 0;
  std::string path_block;
  double samples_per_clock = 0;
  std::optional<double> clock_mhz;
  std::optional<FpgaUse> fpga;
};

/// Synthesizes a design, ours or a user's, and simulates the netlist beside a run of it:
///
///     PowerEstimate estimate(settings, run, files);
///     NetlistFollower& follower = estimate.synthesize(design);
///     run the design with `estimate.run_settings()`, and show the follower its ports
///     estimate.finish(...);
class PowerEstimate {
 public:
  /// Reads the libraries and opens the files, so that a bad one costs no synthesis. The caller
  /// publishes `files`.
  PowerEstimate(const PowerSettings& settings, RunSettings run, OutputFiles& files);

  const RamSettings& rams() const { return gates_.rams; }
  /// The run's own, but for the SAIF file, which is the netlist's.
  const RunSettings& run_settings() const { return run_; }
  NetlistFollower& synthesize(const Elaboration& design);

  /// `frames` have come out since the last reset, and `engine` gave them. A netlist that differs
  /// is a failure in `remarks`.
  PowerResult finish(const RunRecord& record, std::uint64_t frames, const std::string& engine,
                     Remarks& remarks);

 private:
  void remark(const PowerResult& result, const std::string& engine, Remarks& remarks) const;

  const PowerSettings& settings_;
  RunSettings run_;
  CellLibrary library_;
  GateSettings gates_;
  OutputFile* netlist_file_;
  OutputFile* saif_file_;
  Remarks remarks_;
  Netlist netlist_;
  const WireLoad* wires_ = nullptr;
  std::optional<Timing> timing_;
  std::optional<ActivityMeter> meter_;
  std::optional<NetlistFollower> follower_;
  std::future<FpgaUse> fpga_;
};

}  // namespace fftsim
