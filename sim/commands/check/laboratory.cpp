#include "sim/commands/check/laboratory.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/progress.h"
#include "sim/harness/engines/engine.h"
#include "sim/io/signals.h"
#include "sim/measure/diagnosis/diagnosis.h"

namespace fftsim {
namespace {

/// No `--seed` reaches this, so the probes are never the frames that are measured.
constexpr std::uint64_t kProbeSeed = std::uint64_t{1} << 63;

/// Frames that are all in memory, before and after.
class OneBatch : public BatchChannel {
 public:
  explicit OneBatch(Batch batch) : waiting_(std::make_unique<Batch>(std::move(batch))) {}

  std::unique_ptr<Batch> next() override { return std::move(waiting_); }
  void deliver(std::unique_ptr<Batch> batch) override { result = std::move(*batch); }
  void restart() override {}

  Batch result;

 private:
  std::unique_ptr<Batch> waiting_;
};

/// A VHDL core may take seconds for each experiment.
class ProbeProgress : public Observer {
 public:
  void after_edge(std::uint64_t clock) override {
    if (clock % 64 == 0 && progress_.is_due()) progress_.show(clock, std::nullopt);
  }

 private:
  Progress progress_{"clock"};
};

/// All at the exponent 0.
Signal levelled(const Recording& recording) {
  Signal values = recording.output;
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] *= std::ldexp(1.0, recording.exponents[i]);
  return values;
}

Recording without_skips(Recording recording, const Explanation& found) {
  const auto drop = [](auto& values, std::size_t count) {
    values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
  };
  drop(recording.input, found.input_skip);
  drop(recording.output, found.output_skip);
  drop(recording.exponents, found.output_skip);
  return recording;
}

}  // namespace

// Under a narrow word nearly any error is within rounding, so the signal must show too.
bool Trial::is_right() const {
  return explanation && !explanation->has_fault() && assessment.frames > 0 &&
         assessment.spoilt_frames == 0 && assessment.lost_bins.empty() && explanation->misfit < 0.1;
}

Setup Trial::aligned() const {
  Setup in_step = setup;
  if (!explanation) return in_step;
  in_step.habits.lead = explanation->input_skip;
  in_step.habits.skip = explanation->output_skip;
  return in_step;
}

Laboratory::Laboratory(const UserDesign& design, const Description& description,
                       std::optional<bool> inverse)
    : design_(design), inverse_(inverse) {
  const UserCore core(description, design);
  widths_ = {description.lanes, core.roles().input_bits(), core.roles().output_bits()};
}

std::vector<Sample> Laboratory::frames_of(const std::string& signal, double amplitude,
                                          std::size_t size, std::size_t frames) const {
  std::vector<Sample> samples(size * frames);
  const double least = std::ldexp(1.0, 1 - widths_.input_bits);
  generate_signal({signal, 0, std::max(amplitude, least), kProbeSeed}, size, widths_.input_bits)
      ->read(samples.data(), samples.size());
  return samples;
}

Recording Laboratory::record(const Setup& setup, std::vector<Sample> samples,
                             std::size_t silent_frames) const {
  const Description& description = setup.description;
  const std::size_t frames = samples.size() / description.size;
  Batch batch;
  batch.frames.assign(frames + silent_frames, {FrameSettings::of_size(description.size)});
  batch.samples = std::move(samples);
  batch.samples.resize(batch.frames.size() * description.size);
  OneBatch channel(std::move(batch));
  UserCore core(description, design_);
  UserProtocol protocol(core, setup.habits);
  Testbench bench(protocol, {}, channel);
  ProbeProgress progress;
  bench.watch(progress);
  Recording recording;
  try {
    LoopEngine(core).run(bench);
  } catch (const Error& error) {
    // An experiment may well trip an assertion of the core's.
    if (error.status() != kCheckFailed) throw;
    recording.trouble = error.what();
    recording.has_stopped = true;
    return recording;
  }
  if (protocol.has_hung()) recording.trouble = protocol.timeout_message();
  recording.has_pushed = protocol.has_pushed();
  // Without a valid, there are outputs even if nothing has gone in.
  if (protocol.frames().frames_started() == 0) return recording;
  const auto append = [](Signal& all, const Signal& more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  channel.result.for_each([&](const FrameResult& frame) {
    if (frame.number == 0) recording.first_out = frame.first_out();
    if (frame.number < frames) append(recording.input, as_given(frame.samples, description));
    append(recording.output, outputs_of(frame));
    for (std::size_t place = 0; place < description.size; ++place)
      recording.exponents.push_back(frame.beats[place / description.out_lanes].exponent);
    const std::uint64_t first_in = std::min(frame.frame.first_in, frame.last_out());
    recording.longest_wait = std::max(recording.longest_wait, frame.last_out() - first_in);
  });
  return recording;
}

// Loud noise shows the scale best, but a core that does not scale overflows on it. A narrow output
// may need it louder still.
std::vector<double> Laboratory::amplitudes(std::size_t size, Noise noise) const {
  const auto points = static_cast<double>(size);
  std::vector<double> levels = {0.25, 0.1 / (noise == kPositive ? points : std::sqrt(points))};
  if (noise == kThorough) {
    for (levels.pop_back(); std::ldexp(levels.back(), widths_.input_bits - 1) >= 4;)
      levels.push_back(levels.back() / 8);
  }
  if (std::ldexp(1 / std::sqrt(points), widths_.output_bits) < 256)
    levels.insert(levels.begin(), 0.7);
  return levels;
}

Trial Laboratory::try_noise(const Setup& setup, Noise noise) const {
  const Description& description = setup.description;
  Question question = question_about(description, widths_, inverse_);
  // A core that takes one frame at a time takes long for each.
  const std::size_t frames = description.takes_one_frame()
                                 ? std::max<std::size_t>(4, question.frames() / 4)
                                 : question.frames();
  question.least_frames = frames / 2;
  const std::size_t size = description.size;
  Trial trial = {setup};
  // Here the outputs ahead of the first frame cannot be dropped afterwards.
  const bool is_paced = description.takes_one_frame() || description.keeps_a_rhythm();
  if (is_paced && !description.marks_output()) {
    if (const std::optional<Explanation> first = find_one_frame(setup))
      trial.setup.habits.skip = first->output_skip;
  }
  for (const double amplitude : amplitudes(size, noise)) {
    std::vector<Sample> samples = frames_of("noise", amplitude, size, frames);
    if (noise == kPositive) {
      for (Sample& sample : samples) sample = {std::abs(sample.re), std::abs(sample.im)};
    }
    const Recording recording =
        record(trial.setup, std::move(samples), is_paced ? 0 : question.most_skip() / size);
    trial.gives_output = trial.gives_output || power_of(recording.output) > 0;
    if (recording.output.empty() || (!trial.explanation && !recording.trouble.empty() &&
                                     recording.output.size() < frames * size / 2)) {
      trial.trouble = recording.trouble;
      break;
    }
    trial.longest_wait = recording.longest_wait;
    if (!trial.gives_output) {
      trial.trouble =
          "the output is all zeros; check the reset's polarity, and which ports carry the data";
      break;
    }
    std::optional<Explanation> found = explain(recording.input, levelled(recording), question);
    if (!found) continue;
    found->has_exponents = found->has_exponents || description.has("out_exponent");
    const Assessment assessment = assess(*found, without_skips(recording, *found));
    // Only less overflow makes a quieter input come out better.
    if (trial.explanation && assessment.accuracy.sqnr_db < trial.assessment.accuracy.sqnr_db + 6 &&
        4 * found->misfit > trial.misfit())
      break;
    found->output_skip += trial.setup.habits.skip;
    trial.explanation = found;
    trial.assessment = assessment;
    trial.amplitude = amplitude;
    if (trial.is_understood() &&
        (found->has_fault() || assessment.wraps + assessment.saturations == 0))
      break;
  }
  return trial;
}

std::optional<Explanation> Laboratory::find_one_frame(Setup setup) const {
  Description& description = setup.description;
  const std::size_t size = description.size;
  // A frame of one beat is held for as long as the core may take to look.
  const std::size_t copies =
      description.runs_freely() && size == static_cast<std::size_t>(description.lanes)
          ? description.frame_gap + 1
          : 1;
  for (const char* role : {"out_valid", "out_first", "out_start"}) description.ports.erase(role);
  description.start_once = description.has("in_start");
  description.reset_each_frame = false;
  description.frame_gap = 0;
  const Question question = question_about(description, widths_, inverse_);
  for (const double amplitude : amplitudes(size, kBrief)) {
    const std::vector<Sample> frame = frames_of("noise", amplitude, size, 1);
    std::vector<Sample> samples;
    for (std::size_t i = 0; i < copies; ++i)
      samples.insert(samples.end(), frame.begin(), frame.end());
    const Recording recording = record(setup, std::move(samples), 2 * question.most_skip() / size);
    if (recording.output.empty()) break;
    std::optional<Explanation> found =
        closest_transform(as_given(frame.data(), description), levelled(recording), question);
    if (found && found->misfit < 0.01 && found->order.name != "other") return found;
  }
  return std::nullopt;
}

Assessment Laboratory::assess(const Explanation& explanation, const Recording& recording,
                              const FrameWatcher& watcher) const {
  const std::size_t size = explanation.order.bins.size();
  Assessor assessor(explanation, OutputWord{widths_.output_bits});
  for (std::size_t at = 0; at + size <= std::min(recording.input.size(), recording.output.size());
       at += size) {
    assessor.add(&recording.input[at], &recording.output[at], recording.exponents[at]);
    if (watcher) watcher(assessor);
  }
  return assessor.result();
}

Question question_about(const Description& description, const PortWidths& widths,
                        std::optional<bool> inverse) {
  constexpr int kAnyWord = 52;
  Question question = {
      description.size, {description.has("out_exponent") ? kAnyWord : widths.output_bits}, inverse};
  question.input_runs_freely =
      description.runs_freely() && description.frame_gap == 0 && !description.takes_one_frame();
  question.input_bits = {widths.input_bits};
  return question;
}

Signal as_given(const Sample* samples, const Description& description, bool exchanges) {
  const bool has_im = description.has("in_im") || description.has("in_data");
  Signal values(description.size);
  for (std::complex<double>& value : values) {
    const auto [re, im] = *samples++;
    value = std::complex<double>(exchanges ? im : re, !has_im ? 0 : exchanges ? re : im);
  }
  return values;
}

Signal outputs_of(const FrameResult& frame) {
  Signal values(frame.settings.bins);
  std::transform(frame.bins, frame.bins + values.size(), values.begin(), [](const Bin& bin) {
    return std::complex(static_cast<double>(bin.re), static_cast<double>(bin.im));
  });
  return values;
}

}  // namespace fftsim
