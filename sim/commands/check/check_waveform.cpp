#include <fmt/format.h>

#include "sim/base/progress.h"
#include "sim/commands/check/check.h"
#include "sim/commands/check/wave_judge.h"
#include "sim/commands/check/wave_ports.h"
#include "sim/measure/toggles/wave_toggles.h"
#include "sim/report/toggle_csv.h"

namespace fftsim {
namespace {

/// The toggles in the core's scope and below, and the files that show them.
class ScopeToggles {
 public:
  ScopeToggles(const WaveReader& reader, const Description& description, std::size_t top,
               std::size_t clock, const RunSettings& settings, OutputFiles& files)
      : counter_(reader, columns_of(reader.header(), description, top), clock), history_(counter_) {
    if (OutputFile* const file = files.add_if_named(settings.toggles_path))
      csv_.emplace(*file, counter_);
  }

  /// The reader has come to the state after so many edges that count.
  void follow(std::uint64_t edges) {
    counter_.follow(edges > 0 ? std::optional(edges - 1) : std::nullopt);
    if (edges == 0) return;
    history_.after_edge(edges - 1);
    if (csv_) csv_->after_edge(edges - 1);
  }

  void add_to(CheckResult& result, std::size_t hot) const {
    result.toggles = counter_.result(hot);
    result.toggle_course = history_.result();
    for (std::size_t i = 0; i < result.toggles->columns.size(); ++i)
      result.blocks.push_back(
          {result.toggles->columns[i].name, std::nullopt, 0, 0, counter_.column_bits()[i]});
    result.notes.emplace_back("toggles count every dumped net but the clock, not only registers");
  }

 private:
  static std::vector<std::string> columns_of(const WaveHeader& header, Description description,
                                             std::size_t top) {
    description.top = header.scopes[top].name;
    std::vector<std::string> columns(header.scopes.size());
    for (std::size_t scope = top; scope < columns.size(); ++scope) {
      if (const auto path = header.path_of(scope, top))
        columns[scope] = description.block_name(*path);
    }
    return columns;
  }

  WaveToggles counter_;
  ToggleHistory history_;
  std::optional<ToggleCsv> csv_;
};

/// The signals that the description names, by what it means if they are unknown.
struct NamedSignals {
  explicit NamedSignals(const Description& description) {
    for (const auto& [role, ports] : description.ports) {
      auto& kind = starts_with(role, "reset")                        ? reset
                   : starts_with(role, "out_") && carries_data(role) ? output
                                                                     : others;
      kind.insert(kind.end(), ports.names.begin(), ports.names.end());
    }
  }

  std::vector<std::string> reset;
  std::vector<std::string> output;
  std::vector<std::string> others;
};

}  // namespace

CheckResult check_waveform(const Description& description, const RunSettings& settings,
                           std::optional<bool> inverse, OutputFiles& files) {
  WaveReader reader(description.waveform);
  const std::size_t top = reader.header().find_scope(description.top, description.path + ": top");
  WavePorts ports(reader.header(), top);
  const PortRoles roles(description, ports.variables());
  const std::size_t clock_net = ports.net_of(description.ports.at("clock").names[0]);
  const NamedSignals named(description);
  const PortBits reset = roles.pin("reset");
  const PortBits reset_n = roles.pin("reset_n");

  CheckResult result;
  result.format = format_of(description, roles);
  result.input = {description.waveform, "a waveform", 0, 0, {}, {}};
  result.input.sample_rate = settings.sample_rate;
  result.is_waveform = true;
  FrameRecorder recorder(settings.frame_paths, result.format, files);
  WaveJudge judge(description, inverse, recorder, result);
  std::optional<ScopeToggles> toggles;
  if (settings.count_toggles) toggles.emplace(reader, description, top, clock_net, settings, files);

  std::optional<PortMonitor> monitor;  // outside a reset
  Progress progress("clock");
  for (std::uint64_t& clock = result.clocks; reader.next_edge(clock_net);) {
    if (toggles) toggles->follow(clock);
    if (ports.follow(reader, named.reset) || reset.is_high() || !reset_n.allows()) {
      if (monitor) judge.take_last(*monitor);
      monitor.reset();
      if (clock > 0) ++clock;
      continue;
    }
    if (!monitor) monitor.emplace(roles);
    ports.follow(reader, named.others);
    monitor->tick(clock, ports.follow(reader, named.output));
    judge.take(*monitor);
    if (++clock % 256 == 0 && progress.is_due()) progress.show(clock, reader.file().share_read());
  }
  if (monitor) judge.take_last(*monitor);
  if (toggles) toggles->follow(result.clocks);
  if (toggles && result.clocks > 0) toggles->add_to(result, settings.hot_registers);
  if (reader.is_cut_off())
    result.warnings.push_back(reader.file().place() + ": the file is cut off within a value");

  const std::uint64_t unknown_beats = judge.finish();
  result.times = recorder.finish();
  if (!result.explanation) result.drop_output(settings.frame_paths.output, files);
  result.judge(description, settings, unknown_beats);
  return result;
}

}  // namespace fftsim
