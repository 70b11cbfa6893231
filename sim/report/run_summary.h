#pragma once

#include <string>

#include "sim/base/table.h"
#include "sim/report/run_result.h"

namespace fftsim {

/// What only some signals have: an SQNR against their source, an EVM and an SFDR.
void add_signal_rows(const Accuracy& accuracy, Rows& rows);
Row latency_row(const FrameTimes& times);
Row toggles_row(const Toggles& toggles, std::uint64_t clocks);
/// The clock of the peak with the options that show it, and the busiest registers.
void add_hot_spot_rows(const Toggles& toggles, std::uint64_t clocks, Rows& rows,
                       bool can_trace = true);
/// "see it with --vcd out.vcd --trace-window 31:51".
std::string waveform_advice(std::uint64_t clock);

/// The verdict and the input, as labelled lines.
Rows verdict_rows(const RunResult& result);
/// The same with the measurements.
Rows summary_rows(const RunResult& result);
/// A heading, and a row for each block and memory.
Rows block_rows(const RunResult& result);

/// What `run` shows in a terminal. `title` is the design's own description.
std::string run_summary(const std::string& title, const RunResult& result);

}  // namespace fftsim
