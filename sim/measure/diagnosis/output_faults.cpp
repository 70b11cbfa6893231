#include "sim/measure/diagnosis/output_faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "sim/base/text.h"

namespace fftsim {
namespace {

std::string listed(const std::vector<std::size_t>& bins) {
  constexpr std::size_t kMost = 12;
  return fmt::format("{}{}",
                     fmt::join(bins.data(), bins.data() + std::min(kMost, bins.size()), ", "),
                     bins.size() > kMost ? ", ..." : "");
}

void add_word_faults(const Assessment& found, std::vector<OutputFault>& faults) {
  if (found.wraps > 0) {
    const Assessment::WrappedValue& first = found.first_wraps.front();
    faults.push_back(
        {"wrap-around",
         fmt::format("{} wrapped around the {}-bit word, first the {} of bin {} in frame {}: "
                     "{:.0f} for {:.0f}",
                     counted(found.wraps, "value"), found.output_bits, first.is_im ? "im" : "re",
                     first.bin, first.frame, first.output, first.exact)});
  }
  if (found.saturations > 0) {
    faults.push_back({"saturation",
                      fmt::format("{} saturated at {} bits", counted(found.saturations, "value"),
                                  found.output_bits),
                      OutputFault::kWarning});
  }
}

/// The frame at which an output that is right on one side of it is wholly wrong on the other.
std::optional<std::uint64_t> slip_of(const Assessment& found) {
  if (found.spoilt_frames < 2 || found.sound_frames == 0 || !found.is_mostly_wrong())
    return std::nullopt;
  if (found.last_spoilt_frame + 1 == found.spoilt_frames) return found.spoilt_frames;
  if (found.first_spoilt_frame + found.spoilt_frames != found.frames || found.spoilt_when_loud)
    return std::nullopt;
  return found.first_spoilt_frame;
}

/// Those whose mean error is beyond rounding, and far above that of the best.
std::vector<std::size_t> off_bins(const Assessment& found) {
  const std::vector<double>& errors = found.bin_errors;
  const double least = *std::min_element(errors.begin(), errors.end());
  std::vector<std::size_t> bins;
  for (std::size_t bin = 0; bin < errors.size(); ++bin) {
    if ((found.tolerance.is_exceeded(errors[bin], found.signal_power) &&
         errors[bin] > 30 * least) ||
        std::binary_search(found.lost_bins.begin(), found.lost_bins.end(), bin)) {
      bins.push_back(bin);
    }
  }
  return bins;
}

/// A twiddle feeds at least the last butterfly, whose bins lie N / radix apart. Or else it stands
/// behind that butterfly, and turns one bin.
bool fits_a_twiddle(const Assessment& found, const std::vector<std::size_t>& bins) {
  const std::vector<double>& errors = found.bin_errors;
  const auto is_explained = [&](std::size_t bin) {
    for (const std::size_t radix : {2, 3, 5}) {
      const std::size_t partner = (bin + errors.size() / radix) % errors.size();
      if (errors.size() % radix == 0 && 10 * errors[partner] > errors[bin]) return true;
    }
    return found.shape.has_wrong_gain(bin);
  };
  const auto explained =
      static_cast<std::size_t>(std::count_if(bins.begin(), bins.end(), is_explained));
  return 10 * explained >= 9 * bins.size();
}

std::optional<OutputFault> overflow_fault(const Assessment& found, const Evidence& evidence) {
  const ErrorShape& shape = found.shape;
  const bool spares_quiet =
      5 * found.sound_frames >= found.frames || (found.sound_frames > 0 && !shape.is_steady());
  const char* const sign =
      evidence.is_right_when_quiet.value_or(false)  ? "while a quiet input comes out right"
      : evidence.is_right_when_quiet.has_value()    ? nullptr
      : shape.looks_wrapped()                       ? "by powers of two"
      : spares_quiet && shape.spares_quiet_frames() ? "while quieter ones are right"
                                                    : nullptr;
  if (found.spoilt_frames == 0 || sign == nullptr) return std::nullopt;
  return OutputFault{"overflow",
                     fmt::format("{} of {} {} far off, first frame {} in bin {}, {}, as when a "
                                 "value wraps around or saturates inside",
                                 grouped(found.spoilt_frames), counted(found.frames, "frame"),
                                 found.spoilt_frames == 1 ? "is" : "are", found.first_spoilt_frame,
                                 found.first_spoilt_bin, sign),
                     OutputFault::kImprecision};
}

OutputFault large_error_fault(const Assessment& found, const Evidence& evidence) {
  if (const std::optional<std::uint64_t> frame = slip_of(found);
      frame && evidence.is_right_when_quiet != true) {
    return {"slip", fmt::format("every frame from {} on is {}, and none before, as when a sample "
                                "or a frame is lost or added there",
                                *frame, found.first_spoilt_frame == 0 ? "right" : "far off")};
  }
  if (std::optional<OutputFault> overflow = overflow_fault(found, evidence)) return *overflow;
  const std::vector<std::size_t> bins = off_bins(found);
  const std::size_t size = found.bin_errors.size();
  const bool has_few_bins = !bins.empty() && (found.frames > 1 || 2 * bins.size() <= size);
  if (has_few_bins && evidence.is_linear.value_or(found.shape.is_steady()) &&
      (fits_a_twiddle(found, bins) || (size % 2 != 0 && evidence.is_linear))) {
    return {"twiddle",
            fmt::format("{} of {} are off in every frame, as a wrong or coarse twiddle "
                        "makes them: {}",
                        grouped(bins.size()), counted(size, "bin"), listed(bins)),
            OutputFault::kImprecision};
  }
  const std::string where =
      found.spoilt_frames == 0
          ? "these bins: " + listed(bins)
          : fmt::format("{} of {}, first frame {} in bin {}", grouped(found.spoilt_frames),
                        counted(found.frames, "frame"), found.first_spoilt_frame,
                        found.first_spoilt_bin);
  return {"noise",
          "the error is far beyond rounding in " + where +
              "; no shift in time, lost sign, overflow or wrong twiddle fits it",
          OutputFault::kImprecision};
}

/// Returns whether those constants account for all that is beyond rounding.
bool add_bin_bias(const Assessment& found, std::vector<OutputFault>& faults) {
  constexpr std::uint64_t kLeastFrames = 8;
  constexpr std::size_t kMostNamed = 8;
  const ErrorShape& shape = found.shape;
  if (found.frames < kLeastFrames || !shape.input_varies()) return false;
  const std::size_t size = found.bin_errors.size();
  const std::complex<double> common(found.mean_error.re, found.mean_error.im);
  double variance = 0;
  for (std::size_t bin = 0; bin < size; ++bin)
    variance += shape.error_variance(bin) / static_cast<double>(size);

  std::vector<std::string> biases;
  for (std::size_t bin = 0; bin < size; ++bin) {
    const std::complex<double> bias = shape.mean_error(bin);
    const double by_chance =
        36 * std::max(variance, shape.error_variance(bin)) / static_cast<double>(found.frames);
    if (std::min(std::norm(bias), std::norm(bias - common)) <=
        by_chance + found.tolerance.bin_bias())
      continue;
    const bool is_re = std::abs(bias.real()) >= std::abs(bias.imag());
    const double part = is_re ? bias.real() : bias.imag();
    const char* const unit = is_re ? "" : "j";
    biases.push_back(found.output_bits > 0 ? fmt::format("{:+.0f}{} LSB in bin {}", part, unit, bin)
                                           : fmt::format("{:+.3g}{} in bin {}", part, unit, bin));
  }
  if (biases.empty() || !found.stuck_bins.empty()) return false;
  const std::size_t count = biases.size();
  if (count > kMostNamed) biases[kMostNamed] = "...";
  biases.resize(std::min(count, kMostNamed + 1));
  const bool is_all = !found.tolerance.is_exceeded(variance, found.signal_power);
  faults.push_back(
      {"bin-bias",
       fmt::format("the error has a constant part, whatever the input: {}",
                   fmt::join(biases, ", ")),
       is_all && found.spoilt_frames > 0 ? OutputFault::kImprecision : OutputFault::kWarning});
  return is_all;
}

void add_bias(const Assessment& found, std::vector<OutputFault>& faults) {
  const Complex<double>& mean = found.mean_error;
  const double chance = std::sqrt(found.error_power() / 2 /
                                  static_cast<double>(found.frames * found.bin_errors.size()));
  const double bias = std::abs(mean.re) > std::abs(mean.im) ? mean.re : mean.im;
  if (found.output_bits == 0 || std::abs(bias) <= 0.1 + 4 * chance) return;
  faults.push_back({"bias",
                    fmt::format("the mean error is {:+.2f} {:+.2f}j LSB, a bias such as {} gives",
                                mean.re, mean.im, bias < 0 ? "truncation" : "rounding half up"),
                    OutputFault::kRemark});
}

}  // namespace

std::vector<OutputFault> faults_in(const Explanation& found, int lanes) {
  std::vector<OutputFault> faults;
  if (const int places = std::abs(found.lag); places > 0) {
    const std::vector<std::uint32_t>& order = found.order.bins;
    const auto first_lost = found.lag > 0 ? order.end() - places : order.begin();
    const std::string time = lanes > 0 && places % lanes == 0 ? counted(places / lanes, "clock")
                                                              : counted(places, "place");
    faults.push_back({"timing", fmt::format("{}, and {} {} {} lost",
                                            found.lag > 0 ? "the data lags valid by " + time
                                                          : "valid is " + time + " late",
                                            places > 1 ? "bins" : "bin",
                                            listed({first_lost, first_lost + places}),
                                            places > 1 ? "are" : "is")});
  }
  if (found.delay != 0) {
    faults.push_back(
        {"delay", fmt::format("the samples enter {} {}", counted(std::abs(found.delay), "place"),
                              found.delay > 0 ? "late" : "early")});
  }
  std::vector<std::string> signs;
  if (found.loses_input_sign) signs.emplace_back("negative inputs count as large positive ones");
  if (found.output_sign_bit > 0) {
    signs.push_back(fmt::format("no output is negative, since their sign stops at bit {}",
                                found.output_sign_bit));
  }
  if (!signs.empty()) {
    faults.push_back({"sign", fmt::format("{}, as when a shift or an extension drops the sign",
                                          fmt::join(signs, ", and "))});
  }
  return faults;
}

std::vector<OutputFault> arithmetic_faults(const Assessment& found, const Evidence& evidence) {
  std::vector<OutputFault> faults;
  add_word_faults(found, faults);
  if (!found.stuck_bins.empty()) {
    faults.push_back(
        {"stuck",
         fmt::format("{} the same value in every frame, whatever the input: {}",
                     found.stuck_bins.size() == 1 ? "one bin has"
                                                  : grouped(found.stuck_bins.size()) + " bins have",
                     listed(found.stuck_bins))});
  }
  const bool is_all_stuck =
      !found.stuck_bins.empty() && found.stuck_bins.size() >= off_bins(found).size();
  const bool is_all_bias = add_bin_bias(found, faults);
  if ((found.spoilt_frames > 0 || !found.lost_bins.empty()) && !is_all_stuck && !is_all_bias)
    faults.push_back(large_error_fault(found, evidence));
  add_bias(found, faults);
  return faults;
}

}  // namespace fftsim
