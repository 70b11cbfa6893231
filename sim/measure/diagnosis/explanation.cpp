#include "sim/measure/diagnosis/explanation.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.h"
#include "sim/measure/diagnosis/candidates.h"

namespace fftsim {
namespace {

/// Those that the noise in the best does not let us tell from it, the simplest first.
std::vector<Candidate> equal_fits(std::vector<Candidate> all, std::size_t size) {
  const Candidate best = best_fit(all);
  const auto is_worse = [&](const Candidate& candidate) {
    // Across different samples the noise itself differs.
    const bool is_aligned = candidate.explanation.output_skip == best.explanation.output_skip &&
                            candidate.explanation.input_skip == best.explanation.input_skip;
    const double margin =
        is_aligned && best.is_named() ? 1 + 24.0 / static_cast<double>(best.frames * size) : 2;
    return candidate.fit.misfit > best.fit.misfit * margin + 1e-24;
  };
  all.erase(std::remove_if(all.begin(), all.end(), is_worse), all.end());
  std::sort(all.begin(), all.end(),
            [](const auto& a, const auto& b) { return a.complexity() < b.complexity(); });
  const auto is_lesser = [&, first = all[0]](const Candidate& candidate) {
    return candidate.frames < first.frames || candidate.is_named() != first.is_named();
  };
  all.erase(std::remove_if(all.begin(), all.end(), is_lesser), all.end());
  return all;
}

/// Turns an explanation by the forward DFT in another order into one by the inverse.
void mirror(Explanation& explanation) {
  std::vector<std::uint32_t>& bins = explanation.order.bins;
  for (std::uint32_t& bin : bins) bin = (bins.size() - bin) % bins.size();
  explanation.inverse = true;
}

void add_doubts(const std::vector<Candidate>& fits, Explanation& chosen) {
  std::vector<std::string> orders;
  for (const Candidate& other : fits) {
    const std::string order = other.explanation.order.text();
    if (other.explanation.parts == chosen.parts &&
        std::count(orders.begin(), orders.end(), order) == 0)
      orders.push_back(order);
  }
  if (orders.size() > 1) {
    chosen.doubts.push_back("the data cannot tell the order: " + alternatives(orders) +
                            " fit equally well, and the first is taken; noise would settle it");
  }
  const std::vector<bool>& unsure = chosen.order.unsure;
  if (const auto count = std::count(unsure.begin(), unsure.end(), true); count > 0) {
    chosen.doubts.push_back(fmt::format(
        "the data cannot tell which bins are at {}; more frames or noise would settle it",
        counted(count, "place")));
  }
  const auto has_other_parts = [&](const Candidate& other) {
    return other.explanation.parts == Parts::kSwapped && chosen.parts == Parts::kPlain;
  };
  if (std::any_of(fits.begin(), fits.end(), has_other_parts))
    chosen.doubts.emplace_back("the data cannot tell whether re and im are exchanged");
  if (chosen.direction_is_known) return;
  chosen.doubts.push_back(
      fmt::format("the data cannot tell the direction, since {}; --direction settles it",
                  fits[0].is_named() ? "both fit this input equally well"
                                     : "an inverse DFT is a forward one in another order"));
}

}  // namespace

void Explanation::set_gain(double gain) {
  fitted_scale = 1 / gain / (inverse ? static_cast<double>(order.bins.size()) : 1);
  const double power_of_two =
      std::copysign(std::exp2(std::round(std::log2(std::abs(fitted_scale)))), fitted_scale);
  output_scale = std::abs(fitted_scale / power_of_two - 1) <= 1e-3 ? power_of_two : fitted_scale;
}

std::optional<Explanation> closest_transform(const Signal& input, const Signal& output,
                                             const Question& question) {
  std::vector<Candidate> fits = find_candidates(input, output, question);
  if (fits.empty()) return std::nullopt;
  fits = equal_fits(std::move(fits), question.size);

  // Of the two directions, only those with the simplest treatment of re and im compete.
  const auto first_with = [&](bool inverse) {
    return std::find_if(fits.begin(), fits.end(), [&](const Candidate& candidate) {
      return candidate.explanation.inverse == inverse &&
             candidate.explanation.parts == fits[0].explanation.parts &&
             (candidate.fit.gain < 0) == (fits[0].fit.gain < 0);
    });
  };
  const bool fits_both = first_with(false) != fits.end() && first_with(true) != fits.end();
  const auto as_given = std::find_if(fits.begin(), fits.end(), [&](const Candidate& candidate) {
    return candidate.explanation.inverse == question.inverse;
  });
  const Candidate& best = fits_both                ? *first_with(question.inverse.value_or(false))
                          : as_given != fits.end() ? *as_given
                                                   : fits[0];
  Explanation chosen = best.explanation;
  if (!best.is_named() && question.inverse == true) mirror(chosen);
  const bool is_open = fits_both || !best.is_named();
  chosen.direction_is_known = question.inverse || !is_open;
  add_doubts(fits, chosen);
  if (is_open && question.inverse)
    chosen.doubts.emplace_back(
        "the data fits both directions, and the one that was given is taken");

  chosen.set_gain(best.fit.gain);
  chosen.misfit = best.fit.misfit;
  return chosen;
}

}  // namespace fftsim
