#include "sim/report/page/plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fftsim {
namespace {

constexpr std::size_t kMostPoints = 2048;
constexpr std::size_t kMostLayers = 48;

std::vector<double> multiples(std::size_t step, std::size_t count) {
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = static_cast<double>(i * step);
  return values;
}

/// `convert` of the largest in each `group` of values, so that no spur is lost.
template <class Convert>
std::vector<double> peaks(const std::vector<double>& values, std::size_t group,
                          const Convert& convert) {
  std::vector<double> points;
  for (std::size_t at = 0; at < values.size(); at += group) {
    const double* const end = values.data() + std::min(at + group, values.size());
    points.push_back(convert(*std::max_element(values.data() + at, end)));
  }
  return points;
}

}  // namespace

void add_spectra(Page& page, const Spectra& spectra, int output_bits, const std::string& x_label) {
  const std::size_t group = (spectra.exact.size() + kMostPoints - 1) / kMostPoints;
  const std::vector<double> bins = multiples(group, (spectra.exact.size() + group - 1) / group);
  const std::string grouping =
      group > 1 ? fmt::format(" Each point is the largest of {} bins.", group) : "";
  const bool is_whole = output_bits > 0;
  const double reference = is_whole ? std::ldexp(1.0, 2 * (output_bits - 1)) : 1;
  const double least =
      is_whole ? 1e-3 : 1e-20 * *std::max_element(spectra.exact.begin(), spectra.exact.end());
  const auto in_db = [&](double power) {
    return 10 * std::log10(std::max(power, least) / reference);
  };
  page.section("Spectrum",
               fmt::format("Mean power over the frames, drawn no lower than {}.{}",
                           is_whole ? "30 dB below one LSB" : "200 dB below the peak", grouping));
  page.plot({x_label,
             is_whole ? "dB of full scale" : "dB",
             bins,
             {{"output", peaks(spectra.output, group, in_db)},
              {"exact", peaks(spectra.exact, group, in_db), "broad"}}});

  const auto magnitude = [](double power) { return std::sqrt(power); };
  page.section("Error per bin", "The magnitude of output minus exact." + grouping);
  page.plot({x_label,
             is_whole ? "output LSBs" : "output units",
             bins,
             {{"RMS", peaks(spectra.error, group, magnitude)},
              {"largest", peaks(spectra.worst_error, group, magnitude)}},
             true});
}

void add_toggle_course(Page& page, const Toggles& toggles, const ToggleCourse& course) {
  if (toggles.columns.empty()) return;
  const std::size_t spans = course.per_clock.front().size();
  std::vector<std::size_t> by_total(toggles.columns.size());
  std::iota(by_total.begin(), by_total.end(), 0);
  std::stable_sort(by_total.begin(), by_total.end(), [&](std::size_t a, std::size_t b) {
    return toggles.columns[a].total > toggles.columns[b].total;
  });
  const std::size_t named = std::min(by_total.size(), kMostLayers);
  std::sort(by_total.data(), by_total.data() + named);

  Plot plot{"clock", "toggles per clock", multiples(course.span, spans), {}, true, true};
  for (std::size_t rank = 0; rank < by_total.size(); ++rank) {
    const std::size_t column = by_total[rank];
    if (rank <= named) {
      plot.series.push_back(
          {rank < named ? toggles.columns[column].name : "all others", std::vector<double>(spans)});
    }
    std::vector<double>& layer = plot.series.back().y;
    for (std::size_t i = 0; i < spans; ++i) layer[i] += course.per_clock[column][i];
  }
  page.section("Toggles per clock",
               course.span > 1 ? fmt::format("Stacked by block. Each point is the mean of {}.",
                                             counted(course.span, "clock"))
                               : "Stacked by block.");
  page.plot(plot);
}

}  // namespace fftsim
