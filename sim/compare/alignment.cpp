#include "sim/compare/alignment.h"

#include <algorithm>
#include <cmath>

#include "models/fixed/word.h"

namespace fftsim {
namespace {

/// Sums of a power of the magnitude, over any window.
class Moments {
 public:
  Moments(const Signal& values, int of_power) : sums_(1) {
    for (const std::complex<double>& value : values)
      sums_.push_back(sums_.back() + std::pow(std::norm(value), of_power));
  }

  double over(std::size_t first, std::size_t count) const {
    return static_cast<double>(sums_[std::min(first + count, sums_.size() - 1)] - sums_[first]);
  }

 private:
  std::vector<long double> sums_;
};

/// The first start whose score is as good as any, since a periodic stream has several.
std::size_t first_best(const std::vector<double>& scores) {
  const double best = *std::max_element(scores.begin(), scores.end());
  const auto is_best = [&](double score) { return score >= best * (1 - 1e-4); };
  return std::find_if(scores.begin(), scores.end(), is_best) - scores.begin();
}

void add_correlation_peaks(const std::vector<Signal>& patterns, const Signal& stream,
                           std::size_t size, std::set<std::size_t>& starts) {
  const std::size_t length = patterns[0].size();
  const std::size_t points = std::size_t{1} << ceil_log2(stream.size() + length);
  ExactFft forward({static_cast<int>(points)}, false);
  ExactFft inverse({static_cast<int>(points)}, true);
  const auto spectrum = [&](Signal values) {
    values.resize(points);
    return transform_frames(forward, points, values.data(), 1);
  };
  const Signal of_stream = spectrum(stream);
  const Moments power(stream, 1);
  const double floor = 1e-12 * power.over(0, stream.size()) + 1e-300;
  std::vector<double> scores(stream.size() - size + 1);
  for (const Signal& pattern : patterns) {
    const Signal of_pattern = spectrum(pattern);
    for (const bool conjugated : {false, true}) {
      for (std::size_t k = 0; k < points; ++k) {
        inverse.input()[k] = of_stream[k] * (conjugated ? of_pattern[(points - k) % points]
                                                        : std::conj(of_pattern[k]));
      }
      const std::complex<double>* const correlation = inverse.transform();
      for (std::size_t start = 0; start < scores.size(); ++start)
        scores[start] = std::norm(correlation[start]) / (power.over(start, length) + floor);
      starts.insert(first_best(scores));
    }
  }
}

// No order changes a frame's share of the power, nor how unevenly its bins hold that.
void add_power_matches(const Signal& pattern, const Signal& stream, std::size_t size,
                       std::set<std::size_t>& starts) {
  constexpr std::size_t kKept = 3;
  const std::size_t count = stream.size() - size + 1;
  const Moments wanted2(pattern, 1);
  const Moments wanted4(pattern, 2);
  const Moments found2(stream, 1);
  const Moments found4(stream, 2);
  std::vector<std::pair<double, std::size_t>> misfits;
  for (std::size_t start = 0; start < count; ++start) {
    const std::size_t length = std::min(pattern.size(), (stream.size() - start) / size * size);
    const double wanted = wanted2.over(0, length);
    const double found = found2.over(start, length);
    if (wanted <= 0 || found <= 0) continue;
    double misfit = 0;
    for (std::size_t at = 0; at < length; at += size) {
      misfit += std::abs(wanted2.over(at, size) / wanted - found2.over(start + at, size) / found) +
                std::abs(std::sqrt(wanted4.over(at, size)) / wanted -
                         std::sqrt(found4.over(start + at, size)) / found);
    }
    misfits.emplace_back(misfit / static_cast<double>(length), start);
  }
  std::sort(misfits.begin(), misfits.end());
  for (std::size_t i = 0; i < std::min(kKept, misfits.size()); ++i)
    starts.insert(misfits[i].second);
}

}  // namespace

std::set<std::size_t> likely_starts(const std::vector<Signal>& patterns, const Signal& stream,
                                    std::size_t size) {
  const std::size_t silence =
      std::find_if(stream.begin(), stream.end(), [](auto value) { return value != 0.0; }) -
      stream.begin();
  std::set<std::size_t> starts = {stream.size() % size, std::min(silence, stream.size() - size)};
  add_correlation_peaks(patterns, stream, size, starts);
  add_power_matches(patterns[0], stream, size, starts);
  return starts;
}

}  // namespace fftsim
