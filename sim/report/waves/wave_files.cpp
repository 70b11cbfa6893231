#include "sim/report/waves/wave_files.h"

#include <utility>

#include "sim/base/text.h"
#include "sim/report/waves/save_file.h"

namespace fftsim {

WaveFiles::WaveFiles(const TraceSettings& settings, OutputFiles& files) : settings_(settings) {
  const auto open = [&](const std::string& path, const auto& make_writer, bool is_viewed) {
    if (path.empty()) return;
    OutputFile& file = files.add(path);
    writers_.push_back(make_writer(file));
    const std::string beside = save_file_path(path);
    if (is_viewed && file.is_regular() && !files.has(beside) && !is_users_save_file(beside))
      save_files_.push_back({path, &files.add(beside)});
  };
  open(
      settings.saif_path, [&](OutputFile& file) { return saif_writer(file, settings.period_ps); },
      false);
  open(settings.fst_path, fst_writer, true);
  open(settings.vcd_path, vcd_writer, true);
}

Tracer& WaveFiles::trace(std::vector<TracedScope> scopes) {
  for (const auto& [waveform, file] : save_files_)
    file->write(save_file(waveform, scopes.front(), settings_));
  return tracer_.emplace(std::move(scopes), std::move(writers_), settings_);
}

void WaveFiles::finish(std::uint64_t clocks, std::vector<std::string>& warnings) {
  if (!tracer_) return;
  tracer_->finish();
  if (settings_.first_clock > clocks) {
    warnings.push_back("--trace-window: the waveform is empty: the run has only " +
                       counted(clocks, "clock"));
  }
}

}  // namespace fftsim
