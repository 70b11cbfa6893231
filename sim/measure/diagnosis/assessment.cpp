#include "sim/measure/diagnosis/assessment.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/measure/diagnosis/exponents.h"

namespace fftsim {
namespace {

constexpr int kWidestWord = 52;

}  // namespace

double Assessment::error_power() const {
  return std::accumulate(bin_errors.begin(), bin_errors.end(), 0.0) /
         static_cast<double>(bin_errors.size());
}

bool Assessment::is_mostly_wrong() const {
  return tolerance.is_exceeded(error_power(), 100 * signal_power);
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

std::optional<double> Assessment::excusing_sqnr_db() const {
  constexpr double kGrossShare = 1e-2;
  // The worst frame may be so much worse than the mean that was asked for.
  constexpr double kSpreadDb = 6;
  if (worst_share > kGrossShare || !lost_bins.empty()) return std::nullopt;
  return std::min(accuracy.sqnr_db, ratio_db(1, worst_share) + kSpreadDb);
}

Assessor::Assessor(const Explanation& explanation, const OutputWord& word, const Resolution& steps)
    : explanation_(explanation),
      word_(word),
      size_(explanation.order.bins.size()),
      gain_(1 / explanation.output_scale / static_cast<double>(explanation.inverse ? size_ : 1)),
      peak_(steps.output_peak),
      steps_(word.bits > 0 ? 1 : std::ldexp(1.0, 44 - std::ilogb(steps.output_peak))),
      fft_({static_cast<int>(size_)}, explanation.inverse),
      accuracy_(word.bits > 0 && !word.is_guessed ? word.bits : kWidestWord),
      levelled_(accuracy_),
      spectrum_(size_, false),
      values_(size_),
      bins_(size_),
      first_values_(size_),
      has_changed_(size_) {
  sums_.output_bits = word.bits;
  sums_.bin_errors.resize(size_);
  sums_.shape = ErrorShape(size_);
  sums_.has_exponents = explanation.has_exponents;
  sums_.tolerance = Tolerance(size_, gain_, steps);
}

/// A word that was guessed from quiet frames shows its bits when a value first stops at its limit.
void Assessor::learn_word(double output, double exact) {
  constexpr double kLeastLimit = 127;
  if (std::abs(output) + 1 < std::max(peak_, kLeastLimit)) return;
  peak_ = std::max(peak_, std::abs(output));
  const OutputWord word{std::min(kWidestWord, std::ilogb(std::abs(output) + 1) + 1), true};
  if (word.has_saturated(output, exact) && std::pow(exact - output, 2) > sums_.tolerance.floor())
    sums_.output_bits = word_.bits = word.bits;
}

double Assessor::restore(std::size_t bin, bool is_im, double output, double exact) {
  if (word_.is_guessed) learn_word(output, exact);
  if (word_.has_saturated(output, exact)) {
    ++sums_.saturations;
  } else if (word_.unwrapped(output, exact) != output && sums_.wraps++ < Assessment::kMostListed) {
    sums_.first_wraps.push_back({sums_.frames, bin, is_im, exact, output});
  }
  return word_.restored(output, exact);
}

const std::complex<double>* Assessor::transform_of(const std::complex<double>* input) {
  const std::vector<std::uint32_t>& order = explanation_.input_order.bins;
  std::size_t index = (size_ + explanation_.delay) % size_;
  for (std::size_t place = 0; place < size_; ++place, index = index + 1 == size_ ? 0 : index + 1)
    fft_.input()[order.empty() ? index : order[index]] = explanation_.as_meant(input[place]);
  return fft_.transform();
}

Signal Assessor::exact_of(const Signal& input) {
  const std::complex<double>* const transform = transform_of(input.data());
  Signal exact(transform, transform + size_);
  for (std::complex<double>& value : exact) value *= std::ldexp(gain_, -exponent_);
  return exact;
}

// A tone that saturates can come out at half its size, and must not pass for a rescaled frame.
int Assessor::exponent_of(const std::complex<double>* transform, int stated) const {
  FrameFit fit;
  double peak = 0;
  for (std::size_t bin = 0; bin < size_; ++bin) {
    fit.add(transform[bin], values_[bin]);
    peak = std::max(peak, std::norm(values_[bin]));
  }
  const int shown = fit.exponent(gain_);
  if (shown == stated) return stated;
  const double error = fit.error(std::ldexp(gain_, -shown));
  const double power = fit.output_power();
  const bool is_clear =
      explanation_.has_exponents ? 20 * error < power : 1000 * error < power && 2 * peak < power;
  return is_clear ? shown : stated;
}

AccuracyMeter::FrameError Assessor::add(const std::complex<double>* input,
                                        const std::complex<double>* output, int exponent) {
  const std::complex<double>* const transform = transform_of(input);
  std::size_t place = (size_ + explanation_.lag) % size_;
  for (const std::size_t bin : explanation_.order.bins) {
    values_[bin] = with_parts(explanation_.parts, explanation_.as_meant(output[place]));
    place = place + 1 == size_ ? 0 : place + 1;
  }
  exponent_ = exponent_of(transform, exponent);
  if (exponent_ != exponent) ++sums_.rescaled_frames;
  if (exponent_ != 0) sums_.has_exponents = true;
  if (sums_.frames < Assessment::kMostExponents) sums_.exponents.push_back(exponent_);
  const double gain = std::ldexp(gain_, -exponent_);
  const auto points = static_cast<double>(size_);
  const auto whole = [&](double value) {
    return std::llround(std::clamp(value * steps_, -9e18, 9e18));
  };
  FrameError frame;
  for (const std::size_t bin : explanation_.order.bins) {
    const std::complex<double> value = values_[bin];
    const std::complex<double> exact = transform[bin] * gain;
    bins_[bin] = {whole(value.real()), whole(value.imag())};
    if (sums_.frames == 0) first_values_[bin] = value;
    if (value != first_values_[bin]) has_changed_[bin] = true;
    const double re = restore(bin, false, value.real(), exact.real()) - exact.real();
    const double im = restore(bin, true, value.imag(), exact.imag()) - exact.imag();
    const double error = re * re + im * im;
    sums_.bin_errors[bin] += error;
    sums_.shape.add_value(bin, exact, {re, im});
    sums_.mean_error = {sums_.mean_error.re + re, sums_.mean_error.im + im};
    frame.signal += std::norm(exact) / points;
    frame.error += error / points;
    frame.peak = std::max(frame.peak, std::norm(exact));
    if (error > frame.worst) frame.worst_bin = bin;
    frame.worst = std::max(frame.worst, error);
  }
  spectrum_.add(bins_.data(), transform, gain * steps_, size_);
  sums_.signal_power += frame.signal;
  error_power_ = frame.error;
  judge(frame);
  if (sums_.spoilt_frames > 0 && sums_.first_spoilt_input.empty())
    sums_.first_spoilt_input.assign(input, input + size_);
  ++sums_.frames;
  const auto error = accuracy_.measure(bins_.data(), transform, gain * steps_, size_);
  accuracy_.add(error);
  AccuracyMeter::FrameError levelled = error;
  for (double* power : {&levelled.signal_power, &levelled.error_power, &levelled.ideal_error_power})
    *power = std::ldexp(*power, 2 * exponent_);
  levelled_.add(levelled);
  return error;
}

void Assessor::judge(const FrameError& frame) {
  const Tolerance& tolerance = sums_.tolerance;
  const double of_others = frame.error - frame.worst / static_cast<double>(size_);
  const bool is_off = tolerance.is_exceeded(frame.error, frame.signal);
  const bool has_outlier =
      frame.worst > tolerance.of_value(frame.signal, frame.peak, std::max(of_others, usual_error_));
  if (is_off || has_outlier) {
    sums_.worst_share = std::max({sums_.worst_share, is_off ? frame.error / frame.signal : 0,
                                  has_outlier ? frame.worst / frame.peak : 0});
    sums_.last_spoilt_frame = sums_.frames;
    sums_.shape.add_spoilt_frame(frame.signal, frame.peak, frame.error, frame.worst_bin);
    if (sums_.spoilt_frames++ > 0) return;
    sums_.first_spoilt_frame = sums_.frames;
    sums_.first_spoilt_bin = frame.worst_bin;
    sums_.spoilt_when_loud = frame.signal > 2 * loudest_sound_;
    return;
  }
  usual_error_ = std::max(usual_error_, frame.error);
  if (frame.signal <= 100 * tolerance.floor()) return sums_.shape.add_faint_frame();
  sums_.shape.add_sound_frame(frame.signal, frame.peak, frame.error);
  if (!tolerance.is_exceeded(10 * frame.error, frame.signal)) {
    ++sums_.sound_frames;
    loudest_sound_ = std::max(loudest_sound_, frame.signal);
  }
}

/// Beside a strong tone, a weak bin can be wholly wrong in frames that are right as a whole.
void Assessor::find_lost_bins(Assessment& found) const {
  std::vector<double> errors = found.bin_errors;
  const auto middle = errors.begin() + static_cast<std::ptrdiff_t>(size_ / 2);
  std::nth_element(errors.begin(), middle, errors.end());
  const std::vector<double>& powers = found.spectra.exact;
  const double least_signal = 100 * *middle + 4 * found.tolerance.floor() +
                              1e-10 * *std::max_element(powers.begin(), powers.end());
  for (std::size_t bin = 0; bin < size_; ++bin) {
    if (powers[bin] <= least_signal || 4 * found.bin_errors[bin] < powers[bin]) continue;
    const bool is_stuck = !has_changed_[bin] && (found.frames > 1 || first_values_[bin] == 0.0);
    if (!is_stuck && found.bin_errors[bin] < found.tolerance.bias()) continue;
    found.lost_bins.push_back(bin);
    if (is_stuck) found.stuck_bins.push_back(bin);
  }
}

Assessment Assessor::result() {
  Assessment found = sums_;
  const auto frames = static_cast<double>(std::max<std::uint64_t>(found.frames, 1));
  const double values = frames * static_cast<double>(size_);
  found.signal_power /= frames;
  found.mean_error = {found.mean_error.re / values, found.mean_error.im / values};
  for (double& error : found.bin_errors) error /= frames;

  Accuracy& accuracy = found.accuracy = accuracy_.result();
  const Accuracy levelled = levelled_.result();
  accuracy.sqnr_db = levelled.sqnr_db;
  accuracy.ideal_sqnr_db = word_.bits == 0 ? NAN : levelled.ideal_sqnr_db;
  // What is left under an unbounded SQNR is the rounding of the exact transform.
  const double per_step = accuracy.sqnr_db == INFINITY ? 0 : 1 / steps_;
  accuracy.rms_exact_lsb /= steps_;
  for (double* error : {&accuracy.max_error_lsb, &accuracy.rms_error_lsb,
                        &accuracy.mean_error_lsb.re, &accuracy.mean_error_lsb.im}) {
    *error = *error * per_step + 0.0;
  }
  Spectra& spectra = found.spectra = spectrum_.result();
  for (auto* powers : {&spectra.exact, &spectra.output}) {
    for (double& power : *powers) power /= steps_ * steps_;
  }
  for (auto* powers : {&spectra.error, &spectra.worst_error}) {
    for (double& power : *powers) power *= per_step * per_step;
  }
  if (found.frames > 0) find_lost_bins(found);
  return found;
}

}  // namespace fftsim
