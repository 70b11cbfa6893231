#include "sim/measure/diagnosis/alignment.h"

#include <algorithm>
#include <cmath>

#include "models/fixed/word.h"

namespace fftsim {
namespace {

/// Sums of the powers of the values, or of their squares, over any window.
class Moments {
 public:
  Moments(const Signal& values, bool squared) : sums_(values.size() + 1) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double power = std::norm(values[i]);
      sums_[i + 1] = sums_[i] + (squared ? power * power : power);
    }
  }

  double over(std::size_t first, std::size_t count) const {
    return static_cast<double>(sums_[std::min(first + count, sums_.size() - 1)] - sums_[first]);
  }

 private:
  std::vector<long double> sums_;
};

/// The first start whose score is within this share of the best, since a periodic stream has
/// several.
std::size_t first_best(const std::vector<double>& scores, double share) {
  const double best = *std::max_element(scores.begin(), scores.end());
  const auto is_best = [&](double score) { return score >= best * (1 - share); };
  return std::find_if(scores.begin(), scores.end(), is_best) - scores.begin();
}

/// At least `count`, and at most a quarter more.
std::size_t fast_size(std::size_t count) {
  const std::size_t step = std::size_t{1} << std::max(0, ceil_log2(count) - 3);
  return (count + step - 1) / step * step;
}

/// How well a pattern matches a stream at each start, as the square of their correlation.
class Correlator {
 public:
  Correlator(const Signal& stream, const Moments& power, std::size_t length, std::size_t size)
      : points_(fast_size(stream.size() + length - size)),
        length_(length),
        power_(power),
        floor_(1e-12 * power.over(0, stream.size()) + 1e-300),
        fft_({static_cast<int>(points_)}, false),
        scores_(stream.size() - size + 1) {
    const std::complex<double>* const spectrum = spectrum_of(stream);
    of_stream_.assign(spectrum, spectrum + points_);
  }

  const std::vector<double>& scores(const Signal& pattern) {
    const std::complex<double>* const of_pattern = spectrum_of(pattern);
    // The forward transform of the conjugate has the magnitudes of the inverse one.
    for (std::size_t k = 0; k < points_; ++k)
      fft_.input()[k] = std::conj(of_stream_[k]) * of_pattern[k];
    const std::complex<double>* const correlation = fft_.transform();
    const double unit = std::pow(points_, 2) * power_of(pattern) + 1e-300;
    for (std::size_t start = 0; start < scores_.size(); ++start)
      scores_[start] =
          std::norm(correlation[start]) / unit / (power_.over(start, length_) + floor_);
    return scores_;
  }

 private:
  const std::complex<double>* spectrum_of(const Signal& values) {
    std::fill(std::copy(values.begin(), values.end(), fft_.input()), fft_.input() + points_, 0.0);
    return fft_.transform();
  }

  std::size_t points_;
  std::size_t length_;
  const Moments& power_;
  double floor_;
  ExactFft fft_;
  Signal of_stream_;
  std::vector<double> scores_;
};

/// Long patterns stand out from chance so far that one try with their sum shows if any is there.
bool may_hold_any(const Patterns& patterns, std::size_t length, Correlator& correlator) {
  constexpr std::size_t kLong = 32768;
  if (length < kLong) return true;
  Signal sum(length);
  for (std::size_t i = 0; i < patterns.count; ++i) {
    // With such phases, patterns that are alike do not cancel.
    const std::complex<double> plain = std::polar(1.0, std::sin(static_cast<double>(2 * i)));
    const std::complex<double> conjugated =
        std::polar(1.0, std::sin(static_cast<double>(2 * i + 1)));
    const Signal pattern = patterns.at(i);
    for (std::size_t n = 0; n < length; ++n)
      sum[n] += plain * pattern[n] + conjugated * std::conj(pattern[n]);
  }
  const std::vector<double>& scores = correlator.scores(sum);
  const double by_chance = (std::log(scores.size()) + 10) / static_cast<double>(length);
  return *std::max_element(scores.begin(), scores.end()) > by_chance;
}

void add_correlation_peaks(const Patterns& patterns, std::size_t length, Correlator& correlator,
                           std::set<std::size_t>& starts) {
  constexpr double kLeastScore = 0.003;
  if (!may_hold_any(patterns, length, correlator)) return;
  for (std::size_t i = 0; i < patterns.count; ++i) {
    Signal pattern = patterns.at(i);
    for (int turn = 0; turn < 2; ++turn) {
      const std::vector<double>& scores = correlator.scores(pattern);
      // For a long tone, a start that is one sample early is nearly as good.
      for (const double share : {1e-4, std::min(1e-4, 0.1 / static_cast<double>(length))}) {
        const std::size_t start = first_best(scores, share);
        if (scores[start] > kLeastScore) starts.insert(start);
      }
      for (std::complex<double>& value : pattern) value = std::conj(value);
    }
  }
}

// No order changes a frame's share of the power, nor how unevenly its bins hold that.
void add_power_matches(const Signal& pattern, const Signal& stream, const Moments& found2,
                       std::size_t size, std::set<std::size_t>& starts) {
  constexpr std::size_t kKept = 3;
  const Moments wanted2(pattern, false);
  const Moments wanted4(pattern, true);
  const Moments found4(stream, true);
  std::set<std::pair<double, std::size_t>> best;
  for (std::size_t start = 0; start + size <= stream.size(); ++start) {
    const std::size_t length = std::min(pattern.size(), (stream.size() - start) / size * size);
    const double wanted = wanted2.over(0, length);
    const double found = found2.over(start, length);
    if (wanted <= 0 || found <= 0) continue;
    const double to_beat = best.size() < kKept ? INFINITY : best.rbegin()->first;
    double misfit = 0;
    for (std::size_t at = 0; at < length && misfit < to_beat; at += size) {
      misfit += (std::abs(wanted2.over(at, size) / wanted - found2.over(start + at, size) / found) +
                 std::abs(std::sqrt(wanted4.over(at, size)) / wanted -
                          std::sqrt(found4.over(start + at, size)) / found)) /
                static_cast<double>(length);
    }
    if (!(misfit < to_beat)) continue;
    best.emplace(misfit, start);
    if (best.size() > kKept) best.erase(std::prev(best.end()));
  }
  for (const auto& [misfit, start] : best) starts.insert(start);
}

Signal magnitudes_about_their_mean(Signal values) {
  double mean = 0;
  for (std::complex<double>& value : values) mean += (value = std::abs(value)).real();
  for (std::complex<double>& value : values) value -= mean / static_cast<double>(values.size());
  return values;
}

}  // namespace

std::optional<std::size_t> start_by_magnitudes(const Patterns& patterns, const Signal& stream,
                                               std::size_t size) {
  const Signal levels = magnitudes_about_their_mean(stream);
  const Moments power(levels, false);
  const std::size_t length = patterns.at(0).size();
  Correlator correlator(levels, power, length, size);
  double to_beat = 2 * (std::log(stream.size() * patterns.count) + 2) / static_cast<double>(length);
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < patterns.count; ++i) {
    const std::vector<double>& scores =
        correlator.scores(magnitudes_about_their_mean(patterns.at(i)));
    const std::size_t start = first_best(scores, 1e-4);
    if (scores[start] <= to_beat) continue;
    to_beat = scores[start];
    best = start;
  }
  return best;
}

std::set<std::size_t> likely_starts(const Patterns& patterns, const Signal& stream,
                                    std::size_t size) {
  const std::size_t silence =
      std::find_if(stream.begin(), stream.end(), [](auto value) { return value != 0.0; }) -
      stream.begin();
  std::set<std::size_t> starts = {stream.size() % size, std::min(silence, stream.size() - size)};
  const Signal first = patterns.at(0);
  const Moments power(stream, false);
  Correlator correlator(stream, power, first.size(), size);
  add_correlation_peaks(patterns, first.size(), correlator, starts);
  add_power_matches(first, stream, power, size, starts);
  return starts;
}

}  // namespace fftsim
