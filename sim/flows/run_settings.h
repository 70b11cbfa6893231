#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sim/engines/traffic.h"
#include "sim/stimulus/stimulus.h"
#include "sim/waves/trace_settings.h"

namespace fftsim {

enum class EngineKind { kCosim, kSystemc, kRtl, kFast };

/// Everything about a run but the core. A file that is not wanted has an empty path.
struct RunSettings {
  struct Injection {
    std::string block;
    std::uint64_t clock = 0;
  };

  EngineKind engine = EngineKind::kCosim;
  StimulusSettings stimulus;
  TrafficSettings traffic;
  std::optional<Injection> injection;
  int random_start = 0;  ///< if not 0, the seed of the RTL's state before its reset

  std::optional<double> min_sqnr_db;
  std::optional<double> min_source_sqnr_db;
  bool fail_on_overflow = false;
  bool count_toggles = true;
  bool one_thread = false;

  std::string output_path;
  std::string saved_input_path;
  std::string frame_log_path;
  std::string toggles_path;
  std::string report_path;
  TraceSettings trace;
};

}  // namespace fftsim
