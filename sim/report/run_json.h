#pragma once

#include <string>

#include "sim/base/json.h"
#include "sim/report/run_result.h"

namespace fftsim {

// The parts that other commands' reports share.
Json mismatch_json(const Mismatch& mismatch);
Json input_json(const InputSummary& input);
Json accuracy_json(const Accuracy& accuracy);
/// Null if the frames differ in it.
Json output_scale_json(const RunResult& result);
Json latency_json(const FrameTimes& times);
Json toggles_json(const std::optional<Toggles>& toggles, std::uint64_t clocks,
                  std::uint64_t frames);

/// The object that `run --json` prints.
Json run_json(const std::string& core, const Json& config, const RunResult& result);

}  // namespace fftsim
