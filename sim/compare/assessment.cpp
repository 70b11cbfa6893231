#include "sim/compare/assessment.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/support/text.h"

namespace fftsim {
namespace {

constexpr int kWidestWord = 52;

/// More than the rounding of a long, unscaled datapath, and than twiddles of 8 bits.
bool is_beyond_rounding(double error_power, double signal_power, int output_bits) {
  return error_power > 1e-4 * signal_power + (output_bits > 0 ? 16 : 0);
}

std::string listed(const std::vector<std::size_t>& bins) {
  constexpr std::size_t kMost = 12;
  return fmt::format("{}{}",
                     fmt::join(bins.data(), bins.data() + std::min(kMost, bins.size()), ", "),
                     bins.size() > kMost ? ", ..." : "");
}

void add_word_faults(const Assessment& found, std::vector<Assessment::Fault>& faults) {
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
    faults.push_back(
        {"saturation", fmt::format("{} saturated at {} bits", counted(found.saturations, "value"),
                                   found.output_bits)});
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

Assessment::Fault large_error_fault(const Assessment& found, bool sound_when_quiet) {
  if (const std::optional<std::uint64_t> frame = slip_of(found)) {
    return {"slip", fmt::format("every frame from {} on is {}, and none before, as when a sample "
                                "or a frame is lost or added there",
                                *frame, found.first_spoilt_frame == 0 ? "right" : "far off")};
  }
  if (sound_when_quiet || found.sound_frames > 0) {
    return {
        "overflow",
        fmt::format("{} of {} are far off, first frame {}, while {} right, as when a value wraps "
                    "around or saturates inside",
                    grouped(found.spoilt_frames), counted(found.frames, "frame"),
                    found.first_spoilt_frame,
                    sound_when_quiet ? "a quiet input comes out" : "others are")};
  }
  const std::vector<double>& errors = found.bin_errors;
  const double least = *std::min_element(errors.begin(), errors.end());
  std::vector<std::size_t> bins;
  for (std::size_t bin = 0; bin < errors.size(); ++bin) {
    if (is_beyond_rounding(errors[bin], found.signal_power, found.output_bits) &&
        errors[bin] > 30 * least) {
      bins.push_back(bin);
    }
  }
  if (bins.empty() || (found.frames == 1 && 2 * bins.size() > errors.size()))
    return {"noise", "the error is far beyond rounding, and in every bin"};
  return {"twiddle",
          fmt::format("{} of {} are off in every frame, as a wrong or coarse twiddle "
                      "makes them: {}",
                      grouped(bins.size()), counted(errors.size(), "bin"), listed(bins))};
}

}  // namespace

double Assessment::error_power() const {
  return std::accumulate(bin_errors.begin(), bin_errors.end(), 0.0) /
         static_cast<double>(bin_errors.size());
}

bool Assessment::is_mostly_wrong() const {
  return is_beyond_rounding(error_power(), 100 * signal_power, output_bits);
}

std::vector<std::size_t> Assessment::worst_bins(std::size_t count) const {
  std::vector<std::size_t> bins(bin_errors.size());
  std::iota(bins.begin(), bins.end(), 0);
  std::stable_sort(bins.begin(), bins.end(), [&](std::size_t a, std::size_t b) {
    return spectra.worst_error[a] > spectra.worst_error[b];
  });
  bins.resize(std::min(count, bins.size()));
  return bins;
}

std::vector<Assessment::Fault> Assessment::faults(bool sound_when_quiet) const {
  std::vector<Fault> faults;
  add_word_faults(*this, faults);
  if (spoilt_frames > 0) faults.push_back(large_error_fault(*this, sound_when_quiet));
  const double chance =
      std::sqrt(error_power() / 2 / static_cast<double>(frames * bin_errors.size()));
  const double bias =
      std::abs(mean_error.re) > std::abs(mean_error.im) ? mean_error.re : mean_error.im;
  if (output_bits > 0 && std::abs(bias) > 0.1 + 4 * chance) {
    faults.push_back(
        {"bias",
         fmt::format("the mean error is {:+.2f} {:+.2f}j LSB, a bias such as {} gives",
                     mean_error.re, mean_error.im, bias < 0 ? "truncation" : "rounding half up")});
  }
  return faults;
}

Assessor::Assessor(const Explanation& explanation, const OutputWord& word, double peak)
    : explanation_(explanation),
      word_(word),
      size_(explanation.order.bins.size()),
      steps_(word.bits > 0 ? 1 : std::ldexp(1.0, 44 - std::ilogb(peak))),
      fft_({static_cast<int>(size_)}, explanation.inverse),
      accuracy_(size_, word.bits > 0 && !word.is_guessed ? word.bits : kWidestWord),
      spectrum_(size_, false),
      bins_(size_) {
  sums_.output_bits = word.bits;
  sums_.bin_errors.resize(size_);
}

double Assessor::restore(std::size_t bin, bool is_im, double output, double exact) {
  if (word_.has_saturated(output, exact)) {
    ++sums_.saturations;
  } else if (word_.unwrapped(output, exact) != output && sums_.wraps++ < Assessment::kMostListed) {
    sums_.first_wraps.push_back({sums_.frames, bin, is_im, exact, output});
  }
  return word_.restored(output, exact);
}

void Assessor::add(const std::complex<double>* input, const std::complex<double>* output) {
  std::copy_n(input, size_, fft_.input());
  const std::complex<double>* const transform = fft_.transform();
  const auto points = static_cast<double>(size_);
  const double gain = 1 / explanation_.output_scale / (explanation_.inverse ? points : 1);
  const auto whole = [&](double value) {
    return std::llround(std::clamp(value * steps_, -9e18, 9e18));
  };
  double signal = 0;
  double error = 0;
  for (std::size_t place = 0; place < size_; ++place) {
    const std::size_t bin = explanation_.order.bins[place];
    const std::complex<double> value = with_parts(explanation_.parts, output[place]);
    const std::complex<double> exact = transform[bin] * gain;
    bins_[bin] = {whole(value.real()), whole(value.imag())};
    const double re = restore(bin, false, value.real(), exact.real()) - exact.real();
    const double im = restore(bin, true, value.imag(), exact.imag()) - exact.imag();
    sums_.bin_errors[bin] += re * re + im * im;
    sums_.mean_error = {sums_.mean_error.re + re, sums_.mean_error.im + im};
    signal += std::norm(exact) / points;
    error += (re * re + im * im) / points;
  }
  accuracy_.add(bins_.data(), transform, gain * steps_);
  spectrum_.add(bins_.data(), transform, gain * steps_, size_);
  sums_.signal_power += signal;
  if (is_beyond_rounding(error, signal, word_.bits)) {
    sums_.last_spoilt_frame = sums_.frames;
    if (sums_.spoilt_frames++ == 0) {
      sums_.first_spoilt_frame = sums_.frames;
      sums_.spoilt_when_loud = signal > 2 * loudest_sound_;
    }
  } else if (is_beyond_rounding(signal / 1000, 0, word_.bits) &&
             !is_beyond_rounding(10 * error, signal, word_.bits)) {
    ++sums_.sound_frames;
    loudest_sound_ = std::max(loudest_sound_, signal);
  }
  ++sums_.frames;
}

Assessment Assessor::result() {
  Assessment found = sums_;
  const auto frames = static_cast<double>(std::max<std::uint64_t>(found.frames, 1));
  const double values = frames * static_cast<double>(size_);
  found.signal_power /= frames;
  found.mean_error = {found.mean_error.re / values, found.mean_error.im / values};
  for (double& error : found.bin_errors) error /= frames;

  Accuracy& accuracy = found.accuracy = accuracy_.result();
  if (word_.bits == 0) accuracy.ideal_sqnr_db = NAN;
  for (double* error : {&accuracy.max_error_lsb, &accuracy.rms_error_lsb, &accuracy.rms_exact_lsb,
                        &accuracy.mean_error_lsb.re, &accuracy.mean_error_lsb.im}) {
    *error /= steps_;
  }
  Spectra& spectra = found.spectra = spectrum_.result();
  for (auto* powers : {&spectra.exact, &spectra.output, &spectra.error, &spectra.worst_error}) {
    for (double& power : *powers) power /= steps_ * steps_;
  }
  return found;
}

}  // namespace fftsim
