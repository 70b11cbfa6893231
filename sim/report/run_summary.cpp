#include "sim/report/run_summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "sim/base/text.h"

namespace fftsim {
namespace {

/// Never -0.
double to_three_places(double value) { return std::round(1000 * value) / 1000 + 0.0; }

std::string clocks_text(const ClockCounts& counts) {
  if (counts.count == 0 || counts.least == counts.most) return amount(counts.mean());
  return fmt::format("{} ({} to {})", amount(counts.mean()), grouped(counts.least),
                     grouped(counts.most));
}

std::string scale_text(const Findings& findings) {
  if (findings.least_scale == findings.most_scale) return fmt::format("{:g}", findings.most_scale);
  return fmt::format("{:g} to {:g}; --frame-log has each frame's", findings.least_scale,
                     findings.most_scale);
}

void add_verdict(const RunResult& result, Rows& rows) {
  const Findings& findings = result.findings;
  const std::string bins = counted(findings.outputs, result.format.gives_signal ? "sample" : "bin");
  rows.push_back({result.passed() ? "PASS" : "FAIL",
                  !result.has_clocks() ? "golden: " + bins + ", from the golden model alone"
                  : findings.mismatches.count == 0
                      ? fmt::format("{}: all {} equal the golden model", result.engine, bins)
                      : fmt::format("{}: {} against the golden model in {}", result.engine,
                                    counted(findings.mismatches.count, "wrong value"), bins)});
  if (!result.lockstep) return;
  const BlockResult all = result.all_blocks();
  rows.push_back(
      {"", result.lockstep->count == 0
               ? fmt::format("SystemC and RTL agree in {} and {} on all {}",
                             counted(all.registers, "register"), counted(all.memories, "RAM"),
                             counted(result.clocks, "clock"))
               : fmt::format("SystemC and RTL differ on {} of {}", grouped(result.lockstep->count),
                             counted(result.clocks, "clock"))});
}

void add_accuracy(const RunResult& result, Rows& rows) {
  const Accuracy& accuracy = result.findings.accuracy;
  rows.push_back({"SQNR", fmt::format("{}; the ideal is {}", decibels(accuracy.sqnr_db),
                                      decibels(accuracy.ideal_sqnr_db))});
  for (const Limit& limit : result.limits) rows.push_back({"", limit.text});
  add_signal_rows(accuracy, rows);
  rows.push_back(
      {"error",
       fmt::format(
           "at most {:.2f} LSB, mean {:+.3f} {:+.3f}j; output has {} bits and a scale of {}",
           accuracy.max_error_lsb, to_three_places(accuracy.mean_error_lsb.re),
           to_three_places(accuracy.mean_error_lsb.im), result.format.ports.output_bits,
           scale_text(result.findings))});
  rows.push_back(
      {"overflows", result.overflows() == 0
                        ? "0"
                        : fmt::format("{}, in {}", grouped(result.overflows()),
                                      counted(result.findings.overflowed_frames, "frame"))});
}

void add_timing(const RunResult& result, Rows& rows) {
  const Findings& findings = result.findings;
  if (result.has_clocks()) rows.push_back(latency_row(result.times));
  if (result.compute_clocks)
    rows.push_back({"", amount(*result.compute_clocks) + " clocks of a frame are in the passes"});
  const Operations& operations = findings.tally.operations;
  const auto per_frame = [&](std::uint64_t count) {
    return amount(static_cast<double>(count) / static_cast<double>(findings.frames));
  };
  rows.push_back({"operations", fmt::format("{} real multiplications and {} additions a frame",
                                            per_frame(operations.real_multiplications),
                                            per_frame(operations.real_additions))});
  if (operations.complex_additions > 0) {
    rows.push_back({"", fmt::format("{} complex multiplications and {} additions",
                                    per_frame(operations.complex_multiplications),
                                    per_frame(operations.complex_additions))});
  }
  if (result.toggles) {
    rows.push_back(toggles_row(*result.toggles, result.clocks));
    add_hot_spot_rows(*result.toggles, result.clocks, rows);
  }
  const std::uint64_t done = result.has_clocks() ? result.clocks : findings.outputs;
  rows.push_back({"speed", fmt::format("{:.3g} million {} a second",
                                       static_cast<double>(done) / result.seconds / 1e6,
                                       result.has_clocks() ? "clocks" : "outputs")});
}

/// The cells for a column of toggles: per frame, and its share.
void add_toggles(const RunResult& result, const std::string& name, Row& row) {
  if (!result.toggles) return;
  const std::vector<Toggles::Column>& columns = result.toggles->columns;
  const Toggles::Column& column = *std::find_if(
      columns.begin(), columns.end(), [&](const auto& entry) { return entry.name == name; });
  const auto total = static_cast<double>(column.total);
  row.push_back(amount(column.per_frame_or_mean(result.findings.frames)));
  row.push_back(fmt::format(
      "{:.1f}%", 100 * total / std::max(1.0, static_cast<double>(result.toggles->total))));
}

}  // namespace

void add_signal_rows(const Accuracy& accuracy, Rows& rows) {
  const std::string of_source = decibels(accuracy.sqnr_of_source());
  if (of_source != decibels(accuracy.sqnr_db))
    rows.push_back({"source SQNR", of_source + " against the input before it was rounded"});
  if (accuracy.evm_percent) {
    rows.push_back({"EVM", fmt::format("{:.3g}%, or {:.1f} dB", *accuracy.evm_percent,
                                       20 * std::log10(*accuracy.evm_percent / 100))});
  }
  if (accuracy.sfdr_db) rows.push_back({"SFDR", decibels(*accuracy.sfdr_db)});
}

Row latency_row(const FrameTimes& times) {
  std::string text = fmt::format("first output after {} clocks, last after {}",
                                 clocks_text(times.first_out), clocks_text(times.last_out));
  if (times.frame_interval.count > 0)
    text += "; a frame every " + clocks_text(times.frame_interval);
  return {"latency", text};
}

Row toggles_row(const Toggles& toggles, std::uint64_t clocks) {
  return {"toggles",
          fmt::format("{} in all, {} a clock, at most {} in one", grouped(toggles.total),
                      amount(static_cast<double>(toggles.total) / static_cast<double>(clocks)),
                      grouped(toggles.peak))};
}

void add_hot_spot_rows(const Toggles& toggles, std::uint64_t clocks, Rows& rows, bool can_trace) {
  if (toggles.peak == 0) return;
  rows.push_back(
      {"peak", fmt::format("in clock {}{}", toggles.peak_clock,
                           can_trace ? "; " + waveform_advice(toggles.peak_clock) : "")});
  for (const Toggles::HotRegister& hot : toggles.hot) {
    const double share = static_cast<double>(hot.total) / static_cast<double>(clocks * hot.bits);
    rows.push_back({&hot == toggles.hot.data() ? "hot" : "",
                    fmt::format("{} in {}, {}: {:.0f}% of its {} a clock", grouped(hot.total),
                                hot.block, hot.name, 100 * share, counted(hot.bits, "bit"))});
  }
}

std::string waveform_advice(std::uint64_t clock) {
  constexpr std::uint64_t kAround = 10;
  return fmt::format("see it with --vcd out.vcd --trace-window {}:{}",
                     clock - std::min(clock, kAround), clock + kAround);
}

Rows block_rows(const RunResult& result) {
  Rows rows = {{"block", "latency", "bits"}};
  if (result.toggles) rows[0].insert(rows[0].end(), {"toggles/frame", "share"});
  rows[0].insert(rows[0].end(), {"peak", "unused bits"});
  for (const BlockResult& block : result.blocks) {
    Row row = {block.name, block.latency ? amount(*block.latency) : "-",
               grouped(block.register_bits)};
    add_toggles(result, block.name, row);
    for (const WordTally& word : result.findings.tally.words) {
      if (word.block != block.name) continue;
      row.push_back(grouped(peak_of(word)));
      row.push_back(fmt::format("{} of {}", unused_top_bits(word), word.width));
    }
    rows.push_back(row);
    if (block.memories == 0) continue;
    rows.push_back({block.name + ".ram", "", grouped(block.memory_bits)});
    add_toggles(result, block.name + ".ram", rows.back());
  }
  return rows;
}

Rows verdict_rows(const RunResult& result) {
  Rows rows;
  add_verdict(result, rows);
  rows.push_back({"input", fmt::format("{} ({}), {}", result.input.source, result.input.read_as,
                                       counted(result.findings.frames, "frame"))});
  return rows;
}

Rows summary_rows(const RunResult& result) {
  Rows rows = verdict_rows(result);
  add_accuracy(result, rows);
  add_timing(result, rows);
  return rows;
}

std::string run_summary(const std::string& title, const RunResult& result) {
  return fmt::format("{}\n\n{}\n{}", title, format_table(summary_rows(result), "ll"),
                     format_table(block_rows(result), "lrrrrrr"));
}

}  // namespace fftsim
