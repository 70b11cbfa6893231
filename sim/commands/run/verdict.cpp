
#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/commands/run/advice.h"
#include "sim/commands/run/run.h"
#include "sim/report/run_summary.h"

namespace fftsim {
namespace {

std::string mismatch_message(const RunResult& result, const Mismatch& mismatch) {
  const bool in_lockstep = result.lockstep && &result.first_mismatch() == &result.lockstep->first;
  const char* engine = result.engine == "rtl"    ? "RTL"
                       : result.engine == "fast" ? "fast"
                                                 : "SystemC";
  return fmt::format("mismatch at clock {} in {}, {}: {} {}, {} {}; {}", mismatch.clock,
                     mismatch.block, mismatch.signal, in_lockstep ? "SystemC" : "golden",
                     mismatch.expected, in_lockstep ? "RTL" : engine, mismatch.actual,
                     waveform_advice(mismatch.clock));
}

std::string overflow_message(const Design& design, const RunResult& result) {
  std::vector<std::string> places;
  for (const WordTally& word : result.findings.tally.words) {
    if (word.overflows > 0)
      places.push_back(fmt::format("{} in {}", grouped(word.overflows), word.block));
  }
  const FirstOverflow& first = result.findings.first_overflow.value();
  return fmt::format(
      "overflow in {} of {}: {}; the first is in frame {}{}; {}",
      grouped(result.findings.overflowed_frames), counted(result.findings.frames, "frame"),
      fmt::join(places, ", "), first.frame,
      first.clock ? fmt::format(", whose output begins at clock {}", *first.clock) : "",
      overflow_advice(design, result.findings));
}

}  // namespace

void judge_source(const RunSettings& settings, const Accuracy& accuracy, Remarks& remarks) {
  const std::optional<double> least = settings.min_source_sqnr_db;
  if (!least || accuracy.sqnr_of_source() >= *least) return;
  remarks.failures.push_back(
      fmt::format("the SQNR of {:.2f} dB against the unrounded input is below --min-source-sqnr {}",
                  accuracy.sqnr_of_source(), *least));
}

void judge(const Design& design, const RunSettings& settings, RunResult& result) {
  const Findings& findings = result.findings;
  if (const auto& mismatch = result.first_mismatch()) {
    result.failures.push_back(mismatch_message(result, *mismatch));
  } else if (findings.excess) {
    result.failures.push_back(fmt::format(
        "frame {} is {:.2f} LSB from the exact result without an overflow; the core's bound is "
        "{:.2f}",
        findings.excess->frame, findings.excess->error_lsb, findings.excess->bound_lsb));
  }
  const bool is_meant = settings.stimulus.generates("zeros");
  const bool has_target = settings.min_sqnr_db || settings.min_source_sqnr_db;
  if (findings.frames > 0 && findings.accuracy.rms_exact_lsb == 0 && (has_target || !is_meant)) {
    (has_target ? result.failures : result.warnings)
        .push_back(fmt::format("the exact result is all zeros, so there is no SQNR; the input may "
                               "round to 0 in {} bits",
                               result.format.ports.input_bits));
  } else if (settings.min_sqnr_db && !(findings.accuracy.sqnr_db >= *settings.min_sqnr_db)) {
    result.failures.push_back(fmt::format("the SQNR of {:.2f} dB is below --min-sqnr {}",
                                          findings.accuracy.sqnr_db, *settings.min_sqnr_db));
  }
  judge_source(settings, findings.accuracy, result);
  if (findings.first_overflow) {
    (settings.fail_on_overflow ? result.failures : result.warnings)
        .push_back(overflow_message(design, result));
  }
  result.limits = evident_limits(design, settings, result);
}

}  // namespace fftsim
