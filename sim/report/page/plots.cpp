#include "sim/report/page/plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "sim/io/spectrum_image.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostPoints = 2048;
constexpr std::size_t kMostDots = 128;
constexpr std::size_t kMostLayers = 10;

double largest_of(const std::vector<double>& values) {
  return *std::max_element(values.begin(), values.end());
}

/// Lays the bins of a spectrum out along the x axis.
class BinAxis {
 public:
  BinAxis(std::size_t bins, const std::string& label, const std::optional<Frequencies>& frequencies)
      : bins_(bins),
        group_((bins + kMostPoints - 1) / kMostPoints),
        negative_(frequencies ? bins / 2 : 0),
        label_(label) {
    if (!frequencies || !frequencies->sample_rate) return;
    const double rate = *frequencies->sample_rate;
    const std::vector<std::string> units = {"Hz", "kHz", "MHz", "GHz"};
    const int unit = std::clamp(static_cast<int>(std::log10(rate / 2) / 3), 0, 3);
    step_ = rate / static_cast<double>(bins) / std::pow(1000, unit);
    label_ = "frequency in " + units[unit];
    is_mirrored_ = frequencies->are_mirrored;
  }

  const std::string& label() const { return label_; }
  std::string grouping() const {
    return group_ > 1 ? fmt::format(" Each point is the largest of {} bins.", group_) : "";
  }

  std::vector<double> places() const {
    std::vector<double> all;
    for (std::size_t at = 0; at < bins_; at += group_)
      all.push_back((static_cast<double>(at) - static_cast<double>(negative_)) * step_);
    return all;
  }

  /// `convert` of the largest value at each place, so that no spur is lost.
  template <class Convert>
  std::vector<double> peaks(std::vector<double> values, const Convert& convert) const {
    double* const first = values.data();
    if (is_mirrored_) std::reverse(first + 1, first + bins_);
    std::rotate(first, first + bins_ - negative_, first + bins_);
    std::vector<double> points;
    for (std::size_t at = 0; at < bins_; at += group_)
      points.push_back(
          convert(*std::max_element(first + at, first + std::min(at + group_, bins_))));
    return points;
  }

 private:
  std::size_t bins_;
  std::size_t group_;     // the bins at one place
  std::size_t negative_;  // the last bins, which come first
  std::string label_;
  double step_ = 1;  // from bin to bin
  bool is_mirrored_ = false;
};

std::vector<double> magnitudes_of(std::vector<double> powers) {
  for (double& power : powers) power = std::sqrt(power);
  return powers;
}

/// Columns of toggles that are drawn as one.
struct Layer {
  std::string name;
  std::vector<std::size_t> columns;
  std::uint64_t total = 0;
};

/// With `mark` in the place of each number.
std::string without_numbers(const std::string& name, const std::string& mark) {
  std::string text;
  bool is_in_number = false;
  for (const char c : name) {
    const bool was_in_number = std::exchange(is_in_number, c >= '0' && c <= '9');
    text += !is_in_number ? std::string(1, c) : was_in_number ? "" : mark;
  }
  return text;
}

/// The busiest first. Where there are too many, blocks of a kind join, and then the quietest.
std::vector<Layer> layers_of(const std::vector<Toggles::Column>& columns) {
  std::vector<Layer> layers;
  std::map<std::string, std::size_t> places;  // by kind
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string& name = columns[i].name;
    const auto [place, is_new] = places.try_emplace(
        columns.size() > kMostLayers ? without_numbers(name, "") : name, layers.size());
    if (is_new) layers.push_back({name, {}});
    Layer& layer = layers[place->second];
    if (!is_new)
      layer.name = std::max(without_numbers(layer.name, "*"), without_numbers(name, "*"));
    layer.columns.push_back(i);
    layer.total += columns[i].total;
  }
  std::stable_sort(layers.begin(), layers.end(),
                   [](const Layer& a, const Layer& b) { return a.total > b.total; });
  for (; layers.size() > kMostLayers; layers.pop_back()) {
    Layer& others = layers[kMostLayers - 1];
    others.name = "all others";
    others.columns.insert(others.columns.end(), layers.back().columns.begin(),
                          layers.back().columns.end());
  }
  return layers;
}

}  // namespace

void add_spectra(Page& page, const Spectra& spectra, int output_bits, const std::string& x_label,
                 const std::optional<Frequencies>& frequencies) {
  const BinAxis axis(spectra.exact.size(), x_label, frequencies);
  const bool is_whole = output_bits > 0;
  const double reference = is_whole ? std::ldexp(1.0, 2 * (output_bits - 1)) : 1;
  const double least = is_whole ? 1e-3 : 1e-20 * largest_of(spectra.exact);
  const auto in_db = [&](double power) {
    return 10 * std::log10(std::max(power, least) / reference);
  };
  page.section("Spectrum", fmt::format("Mean power over the frames, drawn no lower than {}.{}",
                                       is_whole ? "30 dB below one LSB" : "200 dB below the peak",
                                       axis.grouping()));
  page.plot({axis.label(),
             is_whole ? "dB of full scale" : "dB",
             axis.places(),
             {{"output", axis.peaks(spectra.output, in_db),
               spectra.exact.size() <= kMostDots ? "dots" : ""},
              {"exact", axis.peaks(spectra.exact, in_db), "broad"}}});

  const auto magnitude = [](double power) { return std::sqrt(power); };
  page.section("Error per bin", "The magnitude of output minus exact." + axis.grouping());
  page.plot({axis.label(),
             is_whole ? "output LSBs" : "output units",
             axis.places(),
             {{"RMS", axis.peaks(spectra.error, magnitude)},
              {"largest", axis.peaks(spectra.worst_error, magnitude)}},
             true});
}

void add_images(Page& page, const Spectra& spectra, std::size_t side, bool is_inverse) {
  const auto picture = [&](const char* name, const std::vector<double>& powers) {
    std::vector<double> values = magnitudes_of(powers);
    const double white = largest_of(values);
    const std::string caption = fmt::format("{}: white is {} LSB", name, amount(white));
    if (!is_inverse) return Picture{caption, spectrum_png(values, side)};
    for (double& value : values) value = white > 0 ? value / white : 0;
    return Picture{caption, grey_png(values, side)};
  };
  page.section("Image", std::string("The RMS magnitude over the frames") +
                            (is_inverse ? "."
                                        : ", with bin 0 in the centre. Grey goes with its "
                                          "logarithm."));
  page.pictures({picture("Output", spectra.output), picture("Output minus exact", spectra.error)});
}

void add_constellation(Page& page, const std::vector<std::complex<double>>& points) {
  Plot::Series output{"output", {}, "specks"};
  double reach = 0;
  for (const std::complex<double>& point : points) {
    output.x.push_back(point.real());
    output.y.push_back(point.imag());
    reach = std::max({reach, std::abs(point.real()), std::abs(point.imag())});
  }
  page.section(
      "Constellation",
      fmt::format(
          "{} of the first frames, with each frame's level taken out. The exact ones lie at "
          "odd whole numbers.",
          counted(points.size(), "point")));
  page.plot({"I", "Q", {}, {output}, false, false, std::ceil(reach + 0.25)});
}

void add_toggle_course(Page& page, const Toggles& toggles, const ToggleCourse& course) {
  if (toggles.columns.empty()) return;
  const std::size_t spans = course.per_clock.front().size();
  Plot plot{"clock", "toggles per clock", {}, {}, true, true};
  for (std::size_t i = 0; i < spans; ++i) plot.x.push_back(static_cast<double>(i * course.span));
  for (const Layer& layer : layers_of(toggles.columns)) {
    std::vector<double> sums(spans);
    for (const std::size_t column : layer.columns) {
      for (std::size_t i = 0; i < spans; ++i) sums[i] += course.per_clock[column][i];
    }
    plot.series.push_back({layer.name, sums});
  }
  const std::string peak =
      fmt::format("the peak: {} in clock {}", grouped(toggles.peak), toggles.peak_clock);
  plot.series.push_back({peak,
                         {static_cast<double>(toggles.peak)},
                         "ring",
                         {static_cast<double>(toggles.peak_clock)},
                         {peak},
                         "black"});
  page.section("Toggles per clock",
               course.span > 1 ? fmt::format("Stacked by block. Each point is the mean of {}; the "
                                             "ring is the busiest single one.",
                                             counted(course.span, "clock"))
                               : "Stacked by block.");
  page.plot(plot);
}

}  // namespace fftsim
