#include "sim/report/run_json.h"

#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>

namespace fftsim {
namespace {

/// JSON readers have no integers beyond 64 bits, so a wider word is a string.
Json word(Int128 value) {
  const auto narrow = static_cast<std::int64_t>(value);
  return narrow == value ? Json(narrow) : Json(fmt::to_string(value));
}

Json per(double amount, std::uint64_t count) { return number(amount / static_cast<double>(count)); }

Json mismatches(const RunResult& result) {
  const std::optional<Mismatch>& first = result.first_mismatch();
  return {{"golden", result.findings.mismatches.count},
          {"lockstep", result.lockstep ? result.lockstep->count : 0},
          {"first", first ? mismatch_json(*first) : Json()}};
}

Json compared(const RunResult& result) {
  const BlockResult all = result.lockstep ? result.all_blocks() : BlockResult();
  return {{"bins", result.has_clocks() ? result.findings.outputs : 0},
          {"registers", all.registers},
          {"memories", all.memories}};
}

Json accuracy(const RunResult& result) {
  const Findings& findings = result.findings;
  Json json = accuracy_json(findings.accuracy);
  json["error_bound_lsb"] = findings.error_bound_lsb;
  json["twiddle_limited"] = findings.coefficients_limit();
  json["limits"] = Json::array();
  for (const Limit& limit : result.limits)
    json["limits"].push_back({{"cause", limit.cause}, {"text", limit.text}});
  return json;
}

Json overflows(const RunResult& result) {
  Json blocks = Json::object();
  for (const WordTally& tally : result.findings.tally.words) {
    if (tally.overflows > 0) blocks[tally.block] = tally.overflows;
  }
  Json first;
  if (const std::optional<FirstOverflow>& found = result.findings.first_overflow)
    first = {{"frame", found->frame}, {"block", found->block}, {"clock", or_null(found->clock)}};
  return {{"total", result.overflows()},
          {"frames", result.findings.overflowed_frames},
          {"blocks", blocks},
          {"first", first}};
}

Json words(const Tally& tally) {
  Json json = Json::object();
  for (const WordTally& entry : tally.words) {
    json[entry.block] = {{"bits", entry.width},
                         {"peak", peak_of(entry)},
                         {"unused_top_bits", unused_top_bits(entry)}};
  }
  return json;
}

Json latency(const RunResult& result) {
  if (!result.has_clocks()) return nullptr;
  Json json = latency_json(result.times);
  if (result.compute_clocks) json["compute"] = number(*result.compute_clocks);
  for (const BlockResult& block : result.blocks)
    json["blocks"][block.name] = number(block.latency.value_or(0));
  return json;
}

Json storage(const RunResult& result) {
  const auto bits = [](const BlockResult& block) {
    return Json{{"register_bits", block.register_bits},
                {"memory_bits", block.memory_bits},
                {"rom_bits", block.rom_bits}};
  };
  Json json = bits(result.all_blocks());
  for (const BlockResult& block : result.blocks) json["blocks"][block.name] = bits(block);
  return json;
}

Json operations(const Findings& findings) {
  const Operations& counted = findings.tally.operations;
  const auto per_frame = [&](std::uint64_t count) {
    return per(static_cast<double>(count), findings.frames);
  };
  Json json = {{"real_multiplications", per_frame(counted.real_multiplications)},
               {"real_additions", per_frame(counted.real_additions)}};
  if (counted.complex_additions > 0) {
    json["complex_multiplications"] = per_frame(counted.complex_multiplications);
    json["complex_additions"] = per_frame(counted.complex_additions);
  }
  return json;
}

Json speed(const RunResult& result) {
  const auto rate = [&](std::uint64_t count) {
    return static_cast<double>(count) / result.seconds;
  };
  return {{"seconds", result.seconds},
          {"clocks_per_second", result.has_clocks() ? Json(rate(result.clocks)) : Json()},
          {"frames_per_second", rate(result.findings.frames)},
          {"slices", result.slices}};
}

}  // namespace

Json mismatch_json(const Mismatch& mismatch) {
  return {{"clock", mismatch.clock},
          {"block", mismatch.block},
          {"signal", mismatch.signal},
          {"expected", word(mismatch.expected)},
          {"actual", word(mismatch.actual)}};
}

Json input_json(const InputSummary& input) {
  Json json = {{"source", input.source},
               {"read_as", input.read_as},
               {"samples", input.samples},
               {"clipped", input.clipped}};
  if (input.sample_rate) json["sample_rate"] = number(*input.sample_rate);
  return json;
}

Json accuracy_json(const Accuracy& accuracy) {
  Json json = {{"sqnr_db", number(accuracy.sqnr_db)},
               {"source_sqnr_db", number(accuracy.sqnr_of_source())},
               {"ideal_sqnr_db", number(accuracy.ideal_sqnr_db)},
               {"max_error_lsb", accuracy.max_error_lsb},
               {"rms_error_lsb", accuracy.rms_error_lsb},
               {"rms_exact_lsb", accuracy.rms_exact_lsb},
               {"mean_error_lsb", {accuracy.mean_error_lsb.re, accuracy.mean_error_lsb.im}}};
  if (accuracy.evm_percent) json["evm_percent"] = number(*accuracy.evm_percent);
  if (accuracy.sfdr_db) json["sfdr_db"] = number(*accuracy.sfdr_db);
  return json;
}

Json latency_json(const FrameTimes& times) {
  Json json;
  const auto add = [&](const std::string& name, const ClockCounts& counts) {
    json[name] = number(counts.mean());
    json[name + "_min"] = counts.count > 0 ? Json(counts.least) : Json();
    json[name + "_max"] = counts.count > 0 ? Json(counts.most) : Json();
  };
  add("first_out", times.first_out);
  add("last_out", times.last_out);
  add("frame_interval", times.frame_interval);
  return json;
}

Json toggles_json(const std::optional<Toggles>& toggles, std::uint64_t clocks,
                  std::uint64_t frames) {
  if (!toggles) return nullptr;
  Json blocks = Json::object();
  Json steady;
  double since_reset = 0;
  for (const Toggles::Column& column : toggles->columns) {
    blocks[column.name] = column.total;
    since_reset += static_cast<double>(column.since_reset);
    if (column.per_frame) steady[column.name] = number(*column.per_frame);
  }
  Json hot;
  for (const auto& [block, name, bits, count] : toggles->hot)
    hot.push_back({{"block", block}, {"register", name}, {"bits", bits}, {"toggles", count}});
  const auto total = static_cast<double>(toggles->total);
  return {{"total", toggles->total},
          {"per_clock", per(total, clocks)},
          {"per_frame", per(since_reset, frames)},
          {"peak", toggles->peak},
          {"peak_clock", toggles->peak_clock},
          {"hot", hot},
          {"blocks", blocks},
          {"steady_per_frame", steady}};
}

Json output_scale_json(const RunResult& result) {
  const Findings& findings = result.findings;
  return findings.least_scale == findings.most_scale ? number(findings.most_scale) : Json();
}

Json run_json(const std::string& core, const Json& config, const RunResult& result) {
  return {{"schema", 1},
          {"core", core},
          {"engine", result.engine},
          {"verdict", result.passed() ? "pass" : "fail"},
          {"failures", result.failures},
          {"warnings", result.warnings},
          {"notes", result.notes},
          {"config", config},
          {"input", input_json(result.input)},
          {"frames", result.findings.frames},
          {"frame_samples", result.format.first_frame().samples},
          {"clocks", result.has_clocks() ? Json(result.clocks) : Json()},
          {"output_scale", output_scale_json(result)},
          {"output_bits", result.format.ports.output_bits},
          {"compared", compared(result)},
          {"mismatches", mismatches(result)},
          {"accuracy", accuracy(result)},
          {"overflows", overflows(result)},
          {"words", words(result.findings.tally)},
          {"latency", latency(result)},
          {"toggles", toggles_json(result.toggles, result.clocks, result.findings.frames)},
          {"storage", storage(result)},
          {"operations", operations(result.findings)},
          {"speed", speed(result)}};
}

}  // namespace fftsim
