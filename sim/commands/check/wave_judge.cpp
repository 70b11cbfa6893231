#include "sim/commands/check/wave_judge.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/measure/diagnosis/diagnosis.h"

namespace fftsim {
namespace {

/// One side may be so many values ahead of the other.
constexpr std::size_t kMostBacklog = std::size_t{1} << 20;
/// Of so many stretches between resets, one must be explained.
constexpr int kMostTries = 4;

Signal first_values(const PortMonitor::Values& values, std::size_t count, bool levels = false) {
  Signal signal(std::min(count, values.size()));
  for (std::size_t i = 0; i < signal.size(); ++i)
    signal[i] = levels ? values[i].value * std::ldexp(1.0, values[i].exponent) : values[i].value;
  return signal;
}

/// Returns how many it has dropped.
std::size_t drop_first(PortMonitor::Values& values, std::size_t count) {
  count = std::min(count, values.size());
  values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
  return count;
}

}  // namespace

WaveJudge::WaveJudge(const Description& description, std::optional<bool> inverse,
                     FrameRecorder& recorder, CheckResult& result)
    : description_(description),
      recorder_(recorder),
      result_(result),
      inverse_(inverse),
      question_(question_about(description, result.format.ports,
                               inverse ? inverse : description.expect.inverse)) {
  question_.input_may_lead = description.runs_freely();
}

void WaveJudge::take(PortMonitor& monitor) {
  const std::size_t held = std::max(monitor.inputs.size(), monitor.outputs.size());
  if (failed_tries_ >= kMostTries || has_overrun_) return take_last(monitor);
  if (!assessor_) {
    // A testbench may idle for long before its first frame, which shows nothing.
    const std::size_t enough = 2 * (question_.frames() * question_.size + question_.most_skip());
    const bool is_due =
        std::min(monitor.inputs.size(), monitor.outputs.size()) >= enough << 2 * failed_tries_;
    if (is_due) explain_by(monitor);
  }
  if (assessor_) measure(monitor);
  has_overrun_ = held > kMostBacklog + 32 * question_.size;
}

void WaveJudge::take_last(PortMonitor& monitor) {
  if (!assessor_ && failed_tries_ < kMostTries) explain_by(monitor);
  if (assessor_) {
    measure(monitor);
    inputs_to_drop_ = result_.explanation->input_skip;
    outputs_to_drop_ = result_.explanation->output_skip;
  }
  samples_ += drop_first(monitor.inputs, SIZE_MAX);
  bins_ += drop_first(monitor.outputs, SIZE_MAX);
}

void WaveJudge::explain_by(const PortMonitor& monitor) {
  const Signal input = first_values(monitor.inputs, kMostBacklog);
  const Signal output = first_values(monitor.outputs, kMostBacklog, true);
  if (input.empty() || output.empty()) return;
  const bool has_frame = std::min(input.size(), output.size()) >= question_.size;
  std::optional<Explanation> found = has_frame ? explain(input, output, question_) : std::nullopt;
  if ((!found || found->misfit > 0.2) && failed_tries_ == 0) find_size(input, output);
  if (!found || result_.true_size) {
    failed_tries_ += result_.true_size ? kMostTries : has_frame ? 1 : 0;
    return;
  }
  found->has_exponents = found->has_exponents || description_.has("out_exponent");
  result_.settle(description_, *found, inverse_);
  assessor_.emplace(*result_.explanation, OutputWord{result_.format.ports.output_bits});
  inputs_to_drop_ = found->input_skip;
  outputs_to_drop_ = found->output_skip;
}

void WaveJudge::find_size(const Signal& input, const Signal& output) {
  Question question = question_;
  for (question.size = 4; question.size <= std::min(input.size(), output.size());
       question.size *= 2) {
    const std::optional<Explanation> found = closest_transform(input, output, question);
    if (question.size == question_.size || !found || found->misfit > 0.01) continue;
    result_.true_size = question.size;
    return;
  }
}

void WaveJudge::measure(PortMonitor& monitor) {
  const std::size_t size = question_.size;
  inputs_to_drop_ -= drop_first(monitor.inputs, inputs_to_drop_);
  outputs_to_drop_ -= drop_first(monitor.outputs, outputs_to_drop_);
  while (monitor.inputs.size() >= size && monitor.outputs.size() >= size) {
    measure_frame(monitor);
    samples_ += drop_first(monitor.inputs, size);
    bins_ += drop_first(monitor.outputs, size);
  }
}

void WaveJudge::measure_frame(const PortMonitor& monitor) {
  const std::size_t size = question_.size;
  const Explanation& found = *result_.explanation;
  const Signal input = first_values(monitor.inputs, size);
  const std::uint64_t earlier_overflows = assessor_->overflows();
  const AccuracyMeter::FrameError error = assessor_->add(
      input.data(), first_values(monitor.outputs, size).data(), monitor.outputs[0].exponent);
  if (recorder_.writes_inputs()) {
    std::vector<Sample> samples;
    for (const std::complex<double>& value :
         found.input_order.bins.empty() ? input : found.input_order.undone_in(input))
      samples.push_back({static_cast<std::int32_t>(found.as_meant(value).real()),
                         static_cast<std::int32_t>(found.as_meant(value).imag())});
    recorder_.add_input(samples.data(), size);
  }
  const std::uint64_t first_out = monitor.outputs[0].clock;
  recorder_.add_output(
      {frames_++,
       FrameSettings::of_size(size, 1, found.inverse),
       {std::min(monitor.inputs[0].clock, first_out), first_out, monitor.outputs[size - 1].clock},
       std::ldexp(found.output_scale, assessor_->exponent()),
       assessor_->overflows() - earlier_overflows,
       error},
      assessor_->bins().data());
  for (std::size_t place = 0; place < size; ++place)
    unknown_bins_ += monitor.outputs[place].is_unknown ? 1 : 0;
}

std::uint64_t WaveJudge::finish() {
  result_.input.samples = samples_;
  const std::string passed =
      fmt::format("the core took {} and gave {}", counted(samples_, "sample"), grouped(bins_));
  if (assessor_) {
    result_.assessment = assessor_->result();
    result_.faults = result_.explanation->has_fault()
                         ? faults_in(*result_.explanation, description_.out_lanes)
                         : arithmetic_faults(result_.assessment);
    if (has_overrun_) {
      result_.failures.push_back(
          fmt::format("after frame {}, input and output part by more than {}", frames_,
                      counted(kMostBacklog, "value")));
    } else if (samples_ >= (frames_ + 1) * question_.size) {
      result_.notes.push_back(passed + "; frames that did not come out are not measured");
    }
  } else if (result_.true_size) {
    result_.failures.push_back(wrong_size_message(description_, *result_.true_size));
  } else if (std::min(samples_, bins_) < question_.size) {
    result_.failures.push_back("the waveform has no whole frame: " + passed +
                               "; check the clock, the reset's polarity and the valids");
  } else {
    result_.failures.push_back(
        "no order, direction or scale explains the output, and neither does a shift in time, a "
        "lost sign or another size; " +
        passed);
  }
  return unknown_bins_ / description_.out_lanes;
}

}  // namespace fftsim
