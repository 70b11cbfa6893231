#include "sim/check/measurement.h"

#include <deque>
#include <utility>

#include "sim/engines/late_reset.h"
#include "sim/flows/toggle_watch.h"
#include "sim/measure/source_meter.h"
#include "sim/support/progress.h"

namespace fftsim {
namespace {

/// Gives the driver the frames of the stimulus, and keeps the residues of each until its output has
/// come.
class FramesInFlight {
 public:
  /// With `exchanges`, the core's ports for re and im are the other way round.
  FramesInFlight(Framer& framer, std::size_t size, bool exchanges)
      : framer_(framer), size_(size), exchanges_(exchanges) {}

  Driver::Source source() {
    return [this](Sample* samples) {
      std::vector<Sample> residues(framer_.rounds() ? size_ : 0);
      if (framer_.read(samples, 1, residues.empty() ? nullptr : residues.data()) == 0) return false;
      for (std::size_t i = 0; exchanges_ && i < size_; ++i) {
        std::swap(samples[i].re, samples[i].im);
        if (!residues.empty()) std::swap(residues[i].re, residues[i].im);
      }
      residues_.push_back(std::move(residues));
      return true;
    };
  }

  /// Of the oldest frame, which it then forgets.
  std::vector<Sample> take_residues() {
    std::vector<Sample> residues = std::move(residues_.front());
    residues_.pop_front();
    return residues;
  }

  /// What the driver gave the core, as the stimulus has it.
  std::vector<Sample> as_read(std::vector<Sample> samples) const {
    for (std::size_t i = 0; exchanges_ && i < size_; ++i) std::swap(samples[i].re, samples[i].im);
    return samples;
  }

 private:
  Framer& framer_;
  std::size_t size_;
  bool exchanges_;
  std::deque<std::vector<Sample>> residues_;
};

class Measurement {
 public:
  Measurement(UserCore& core, const VerilogOutline& outline, const RunSettings& settings,
              RunFiles& files)
      : core_(core),
        clock_(core),
        settings_(settings),
        files_(files),
        blocks_(core.registers(outline, true)),
        shown_(core.registers(outline, settings.trace.memories)) {}

  void run(Stimulus& stimulus, Framer& framer, const Probing& probing, CheckResult& result) {
    std::optional<ToggleWatch> toggles;
    if (settings_.count_toggles)
      toggles.emplace(clock_, blocks_, files_.toggles, !settings_.report_path.empty());
    if (settings_.trace.is_wanted()) clock_.watch(files_.waves.trace(scopes(), std::nullopt));

    const TrafficSettings& traffic = settings_.traffic;
    const std::optional<Explanation>& found = result.explanation;
    const Driver::Settings driving = {
        traffic.gaps,
        traffic.stalls,
        traffic.seed,
        probing.needs_push || !found ? 0 : core_.description().timeout,
        found ? found->output_skip : 0,
        probing.frame_gap};
    const std::size_t size = core_.description().size;
    const bool exchanges = found && found->is_exchanged;
    if (traffic.reset_at) {
      FramesInFlight lost(framer, size, exchanges);
      Driver driver(clock_, driving, lost.source(), [&](const auto&) { lost.take_residues(); });
      if (const std::optional<std::uint64_t> idle_from = driver.run_until(*traffic.reset_at))
        remark_on_idling(*idle_from, *traffic.reset_at, result);
      clock_.reset_again();
      framer = stimulus.start();
    }
    FramesInFlight frames(framer, size, exchanges);
    assess(driving, framer, frames, result);
    result.clocks = clock_.now();
    if (!toggles) return;
    result.toggles = toggles->result();
    result.toggle_course = toggles->course();
    for (const BlockState& block : blocks_)
      result.register_bits[block.name] = block.list.register_bits();
  }

 private:
  void assess(const Driver::Settings& driving, const Framer& framer, FramesInFlight& in_flight,
              CheckResult& result) {
    if (const std::optional<Explanation>& found = result.explanation) {
      assessor_.emplace(*found, OutputWord{core_.output_bits()});
      if (framer.rounds()) {
        source_.emplace(
            std::vector{core_.description().size},
            SourceMeter::points_of(settings_.stimulus.generates("qam"), found->inverse));
      }
    }
    Progress progress("frame");
    Driver driver(clock_, driving, in_flight.source(), [&](const Driver::Frame& frame) {
      const std::vector<Sample> residues = in_flight.take_residues();
      if (files_.saved_input) files_.saved_input->write(in_flight.as_read(frame.samples).data());
      if (!assessor_) return;
      add_frame(frame, residues, result);
      if (!progress.is_due()) return;
      const std::uint64_t done = result.times.first_out.count;
      const std::optional<double> frames = framer.expected_frames();
      progress.show(done,
                    frames ? std::optional(static_cast<double>(done) / *frames) : std::nullopt);
    });
    const bool is_complete = driver.run();
    if (!assessor_) return;
    if (!is_complete) result.failures.push_back(timeout_message(driver, core_.description()));
    result.assessment = assessor_->result();
    if (source_) source_->complete(result.assessment.accuracy);
  }

  void add_frame(const Driver::Frame& frame, const std::vector<Sample>& residues,
                 CheckResult& result) {
    const std::uint64_t earlier_overflows = assessor_->overflows();
    Signal input = as_given(frame.samples, core_);
    const AccuracyMeter::FrameError error = assessor_->add(input.data(), frame.outputs.data());
    if (files_.output) files_.output->write(assessor_->bins().data());
    result.times.add_frame(frame.start, frame.first_out, frame.last_out);
    if (files_.frame_log) {
      files_.frame_log->add(
          {input.size(), result.explanation->inverse, result.explanation->output_scale,
           assessor_->overflows() - earlier_overflows, frame.start, frame.first_out, error});
    }
    if (!source_) return;
    const Signal lost = as_given(residues, core_);
    for (std::size_t i = 0; i < input.size(); ++i) input[i] += lost[i] * kResidueUnit;
    source_->add(assessor_->bins().data(), assessor_->exact_of(input));
  }

  std::vector<TracedScope> scopes() {
    const auto settle = [this](bool level) {
      core_.settle(level, static_cast<std::int64_t>(clock_.now()));
    };
    std::vector<TracedScope> all = {{"rtl", core_.port_nets(), &shown_, settle}};
    if (settings_.trace.all_nets) all.push_back({"nets", core_.all_nets(), nullptr, [](bool) {}});
    return all;
  }

  UserCore& core_;
  UserClock clock_;
  const RunSettings& settings_;
  RunFiles& files_;
  std::vector<BlockState> blocks_;
  std::vector<BlockState> shown_;
  std::optional<Assessor> assessor_;
  std::optional<SourceMeter> source_;
};

}  // namespace

void measure_core(UserCore& core, const VerilogOutline& outline, const RunSettings& settings,
                  Stimulus& stimulus, Framer& framer, const Probing& probing, RunFiles& files,
                  CheckResult& result) {
  Measurement(core, outline, settings, files).run(stimulus, framer, probing, result);
}

}  // namespace fftsim
