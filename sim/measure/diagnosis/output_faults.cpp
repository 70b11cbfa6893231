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

OutputFault large_error_fault(const Assessment& found, bool sound_when_quiet) {
  if (const std::optional<std::uint64_t> frame = slip_of(found)) {
    return {"slip", fmt::format("every frame from {} on is {}, and none before, as when a sample "
                                "or a frame is lost or added there",
                                *frame, found.first_spoilt_frame == 0 ? "right" : "far off")};
  }
  if (found.spoilt_frames > 0 && (sound_when_quiet || found.sound_frames > 0)) {
    return {"overflow",
            fmt::format("{} of {} {} far off, first frame {} in bin {}, while {} right, as when a "
                        "value wraps around or saturates inside",
                        grouped(found.spoilt_frames), counted(found.frames, "frame"),
                        found.spoilt_frames == 1 ? "is" : "are", found.first_spoilt_frame,
                        found.first_spoilt_bin,
                        sound_when_quiet ? "a quiet input comes out" : "others are"),
            OutputFault::kImprecision};
  }
  const std::vector<std::size_t> bins = off_bins(found);
  const std::size_t size = found.bin_errors.size();
  if (bins.empty() || (found.frames == 1 && 2 * bins.size() > size)) {
    return {"noise",
            fmt::format("the error is far beyond rounding in {} of {}, first frame {} in bin {}",
                        grouped(found.spoilt_frames), counted(found.frames, "frame"),
                        found.first_spoilt_frame, found.first_spoilt_bin),
            OutputFault::kImprecision};
  }
  return {"twiddle",
          fmt::format("{} of {} are off in every frame, as a wrong or coarse twiddle "
                      "makes them: {}",
                      grouped(bins.size()), counted(size, "bin"), listed(bins)),
          OutputFault::kImprecision};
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

std::vector<OutputFault> faults_of(const Assessment& found, bool sound_when_quiet) {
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
  if ((found.spoilt_frames > 0 || !found.lost_bins.empty()) && !is_all_stuck)
    faults.push_back(large_error_fault(found, sound_when_quiet));
  add_bias(found, faults);
  return faults;
}

}  // namespace fftsim
