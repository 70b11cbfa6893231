#include "sim/commands/check/experiments.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace fftsim {
namespace {

double largest_magnitude(const Signal& values) {
  double largest = 0;
  for (const std::complex<double>& value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

std::size_t count_above(const Signal& values, double least) {
  return std::count_if(values.begin(), values.end(),
                       [&](auto value) { return std::abs(value) > least; });
}

}  // namespace

std::optional<std::uint64_t> period_of_output(const Laboratory& laboratory, const Setup& setup) {
  const std::size_t size = setup.description.size;
  const std::size_t beats = size / setup.description.lanes;
  const std::size_t lanes = setup.description.out_lanes;
  const Signal output =
      laboratory
          .record(setup, laboratory.frames_of("noise", 0.25, size,
                                              std::max<std::size_t>(32, 4096 / beats)))
          .output;
  std::vector<bool> changes;
  for (std::size_t at = output.size() / lanes / 2 * lanes; at > 0 && at < output.size();
       at += lanes)
    changes.push_back(!std::equal(&output[at], &output[at] + lanes, &output[at - lanes]));
  for (std::size_t period = 1; period <= changes.size() / 2; ++period) {
    // Two outputs in a row may be the same by chance.
    std::size_t differences = 0;
    for (std::size_t i = period; i < changes.size() && 1000 * differences <= changes.size(); ++i)
      differences += changes[i] != changes[i - period] ? 1 : 0;
    if (1000 * differences <= changes.size())
      return period > beats ? std::optional(period) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<std::size_t> size_by_impulse(const Laboratory& laboratory, Setup setup) {
  Description& description = setup.description;
  for (const char* role : {"out_first", "out_start", "in_last"}) description.ports.erase(role);
  description.start_once = description.has("in_start");
  description.reset_each_frame = false;
  description.frame_gap = 0;
  // Frames of one beat lose nothing if the output ends early.
  const std::size_t lanes = description.size = std::lcm(description.lanes, description.out_lanes);
  for (const std::size_t samples : {2048, 65536}) {
    description.timeout = 4 * samples;
    // The core may miss the very first samples. An odd place gives each bin a value of its own.
    std::vector<Sample> impulse((samples / lanes + 4) * lanes);
    impulse[(3 * description.lanes) | 1].re = 1 << (laboratory.widths().input_bits - 2);
    const Signal output = laboratory.record(setup, impulse).output;
    if (output.empty()) break;
    const double half = largest_magnitude(output) / 2;
    std::size_t count = count_above(output, half);
    if (count == 0 || std::abs(output.back()) > half) {
      // Either the frame is not out yet, or the core holds or repeats it.
      std::set<std::pair<double, double>> values;
      for (const std::complex<double>& value : output) {
        if (std::abs(value) > half) values.emplace(value.real(), value.imag());
      }
      if (count == 0 || (output.size() == impulse.size() && 2 * values.size() > count)) continue;
      count = values.size();
    }
    return count > 1 && count % lanes == 0 ? std::optional(count) : std::nullopt;
  }
  return std::nullopt;
}

bool explodes_below_zero(const Laboratory& laboratory, const Setup& setup) {
  constexpr std::size_t kFrames = 6;
  const std::size_t size = setup.description.size;
  const auto level = static_cast<std::int32_t>(std::max<std::int64_t>(
      4,
      (std::int64_t{1} << laboratory.widths().input_bits) / 64 / static_cast<std::int64_t>(size)));
  const auto output_of = [&](std::int32_t value) {
    return laboratory.record(setup, std::vector<Sample>(kFrames * size, {value, value})).output;
  };
  const Signal positive = output_of(level);
  const double peak = largest_magnitude(positive);
  return peak > 0 && count_above(positive, peak / 2) <= kFrames &&
         largest_magnitude(output_of(-level)) > 16 * peak;
}

bool needs_push(const Laboratory& laboratory, const Trial& trial) {
  constexpr std::size_t kFrames = 5;
  Setup setup = trial.aligned();
  setup.habits.push_after = 2 * trial.longest_wait + 64;
  const Recording recording = laboratory.record(
      setup, laboratory.frames_of("noise", trial.amplitude, setup.description.size, kFrames));
  return recording.has_pushed ||
         (trial.is_right() && laboratory.assess(*trial.explanation, recording).spoilt_frames > 0);
}

std::vector<OutputFault> full_scale_faults(const Laboratory& laboratory, const Trial& trial) {
  constexpr std::size_t kCorners = 5;
  const Recording corners = laboratory.record(
      trial.aligned(), laboratory.frames_of("extremes", 1, trial.setup.description.size, kCorners));
  if (corners.has_stopped) throw Error(kCheckFailed, "on a full-scale input, " + corners.trouble);
  std::vector<OutputFault> faults;
  for (const OutputFault& fault : arithmetic_faults(laboratory.assess(*trial.explanation, corners),
                                                    {trial.is_right(), false})) {
    if (fault.kind == "wrap-around" || fault.kind == "overflow")
      faults.push_back({fault.kind, "on a full-scale input, " + fault.text, OutputFault::kWarning});
  }
  return faults;
}

std::optional<Evidence> examine_frame(const Laboratory& laboratory, const Trial& trial,
                                      const Signal& frame) {
  // The first frame after a reset may have a fault of its own, so it does not count.
  const std::vector<double> factors = {1, 1, -0.5, 0.25, 0.125, 0x1p-4, 0x1p-6, 0x1p-8};
  std::vector<Sample> samples;
  for (const double factor : factors) {
    for (const std::complex<double>& value : frame)
      samples.push_back({static_cast<std::int32_t>(std::lround(value.real() * factor)),
                         static_cast<std::int32_t>(std::lround(value.imag() * factor))});
  }
  bool is_spoilt = false;
  std::vector<double> errors;  // as they would be at the frame's own level
  laboratory.assess(
      *trial.explanation, laboratory.record(trial.aligned(), samples),
      [&](const Assessor& assessor) {
        is_spoilt = is_spoilt || (errors.size() == 1 && assessor.is_spoilt());
        errors.push_back(assessor.error_power() / std::pow(factors[errors.size()], 2));
      });
  if (!is_spoilt || errors.size() < 3) return std::nullopt;
  errors.erase(errors.begin());
  return Evidence{10 * *std::min_element(errors.begin(), errors.end()) < errors[0],
                  std::abs(std::log2(errors[1] / errors[0])) < 0.5};
}

}  // namespace fftsim
