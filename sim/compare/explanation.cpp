#include "sim/compare/explanation.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

#include "sim/compare/alignment.h"
#include "sim/compare/gain_fit.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

constexpr double kMostMisfit = 0.7;
/// Below this, an explanation is so good that others need not be looked for.
constexpr double kCloseMisfit = 1e-3;

struct Candidate {
  Explanation explanation;
  GainFit fit;
  std::size_t frames = 0;
  std::size_t order_rank = 0;
  std::size_t sound_frames = 0;  ///< that fit closely, if the order is a named one

  bool is_named() const { return explanation.order.name != "other"; }

  /// Of equal fits, the least is taken.
  auto complexity() const {
    const Explanation& it = explanation;
    return std::tuple(-static_cast<long>(frames), it.parts, !is_named(), fit.gain < 0,
                      it.input_skip + it.output_skip, order_rank, it.inverse);
  }
};

class Search {
 public:
  Search(const Signal& input, const Signal& output, const Question& question, std::size_t frames)
      : input_(input),
        output_(output),
        question_(question),
        size_(question.size),
        frames_(frames),
        orders_(named_orders(size_)),
        forward_({static_cast<int>(size_)}, false),
        inverse_({static_cast<int>(size_)}, true) {
    // Silent frames tell nothing, so there are as many more.
    const auto sound = std::find_if(input.begin(), input.end(), [](auto x) { return x != 0.0; });
    most_frames_ = frames + (sound - input.begin()) / size_;
  }

  std::vector<Candidate> candidates() {
    try_alignment(0, 0);
    if (!has_fit(kCloseMisfit) || output_.size() % size_ != input_.size() % size_) {
      for (const std::size_t skip : likely_starts(output_patterns(), output_, size_))
        try_alignment(0, skip);
    }
    if (!has_fit(kCloseMisfit) && question_.input_may_lead) try_input_skips();
    return std::move(candidates_);
  }

 private:
  bool has_fit(double misfit) const {
    return std::any_of(candidates_.begin(), candidates_.end(),
                       [&](const Candidate& candidate) { return candidate.fit.misfit < misfit; });
  }

  ExactFft& fft(bool inverse) { return inverse ? inverse_ : forward_; }

  std::vector<Signal> output_patterns() {
    const std::size_t frames =
        std::min(most_frames_, std::min(input_.size(), output_.size()) / size_);
    std::vector<Signal> patterns;
    for (const bool inverse : {false, true}) {
      const Signal exact = transform_frames(fft(inverse), size_, input_.data(), frames);
      for (const BinOrder& order : orders_) patterns.push_back(order.applied_to(exact));
    }
    return patterns;
  }

  /// Transforms the output's first frames back, and looks for them in the input.
  void try_input_skips() {
    const std::size_t frames = std::min(frames_, output_.size() / size_);
    std::vector<Signal> patterns;
    for (const BinOrder& order : orders_) {
      Signal natural(frames * size_);
      for (std::size_t i = 0; i < natural.size(); ++i)
        natural[i / size_ * size_ + order.bins[i % size_]] = output_[i];
      for (const bool inverse : {true, false})
        patterns.push_back(transform_frames(fft(inverse), size_, natural.data(), frames));
    }
    for (const std::size_t skip : likely_starts(patterns, input_, size_)) try_alignment(skip, 0);

    // Two dumps of one testbench may both start in its reset.
    const auto silence = [&](const Signal& values) {
      return std::find_if(values.begin(), values.end() - static_cast<std::ptrdiff_t>(size_),
                          [](auto value) { return value != 0.0; }) -
             values.begin();
    };
    try_alignment(silence(input_), silence(output_));
  }

  void try_alignment(std::size_t input_skip, std::size_t output_skip) {
    if (!tried_.emplace(input_skip, output_skip).second) return;
    Candidate candidate;
    candidate.explanation.input_skip = input_skip;
    candidate.explanation.output_skip = output_skip;
    candidate.frames = std::min(
        most_frames_, std::min(input_.size() - input_skip, output_.size() - output_skip) / size_);
    Signal exact;
    for (const bool inverse : {true, false}) {
      candidate.explanation.inverse = inverse;
      exact = transform_frames(fft(inverse), size_, &input_[input_skip], candidate.frames);
      for (std::size_t rank = 0; rank < orders_.size(); ++rank) {
        candidate.order_rank = rank;
        for (const Parts parts : kParts) consider(candidate, orders_[rank], parts, exact);
      }
    }
    // The inverse DFT is the forward one in another order, so that one is enough here.
    for (const Parts parts : kParts) {
      if (!has_fit(kCloseMisfit)) try_other_order(candidate, parts, exact);
    }
  }

  Signal output_of(const Candidate& candidate) const {
    const std::complex<double>* const first = &output_[candidate.explanation.output_skip];
    return {first, first + candidate.frames * size_};
  }

  static Signal changed(Parts parts, Signal values) {
    for (std::complex<double>& value : values) value = with_parts(parts, value);
    return values;
  }

  void try_other_order(const Candidate& candidate, Parts parts, const Signal& exact) {
    Signal output = changed(parts, output_of(candidate));
    const double scale = std::sqrt(power_of(exact) / power_of(output));
    if (!std::isnormal(scale)) return;
    for (const double factor : {scale, -1.0}) {
      for (std::complex<double>& value : output) value *= factor;
      if (const std::optional<BinOrder> order = match_order(exact, output, size_))
        consider(candidate, *order, parts, exact);
    }
  }

  void consider(Candidate candidate, const BinOrder& order, Parts parts, const Signal& exact) {
    const Signal expected = changed(parts, order.applied_to(exact));
    const Signal output = output_of(candidate);
    candidate.fit = fit_gain(expected, output, question_.word);
    // Chance alone explains some of a few values.
    const auto count = static_cast<double>(candidate.frames * size_);
    if (!(candidate.fit.misfit < std::min(kMostMisfit, count * count / 1024))) return;
    candidate.explanation.order = order;
    candidate.explanation.parts = parts;
    if (candidate.is_named())
      candidate.sound_frames = sound_frames(expected, output, candidate.fit.gain);
    candidates_.push_back(std::move(candidate));
  }

  std::size_t sound_frames(const Signal& expected, const Signal& output, double gain) const {
    std::size_t count = 0;
    for (std::size_t start = 0; start < output.size(); start += size_) {
      double signal = 0;
      double error = 0;
      for (std::size_t i = start; i < start + size_; ++i) {
        signal += std::norm(output[i]);
        error += std::norm(output[i] - gain * expected[i]);
      }
      count += error < kCloseMisfit * signal ? 1 : 0;
    }
    return count;
  }

  static constexpr std::array<Parts, 3> kParts = {Parts::kPlain, Parts::kSwapped,
                                                  Parts::kConjugated};

  const Signal& input_;
  const Signal& output_;
  const Question& question_;
  std::size_t size_;
  std::size_t frames_;
  std::size_t most_frames_ = 0;
  std::vector<BinOrder> orders_;
  ExactFft forward_;
  ExactFft inverse_;
  std::set<std::pair<std::size_t, std::size_t>> tried_;
  std::vector<Candidate> candidates_;
};

const Candidate& best_fit(const std::vector<Candidate>& all) {
  const auto by_fit = [](const auto& a, const auto& b) { return a.fit.misfit < b.fit.misfit; };
  return *std::min_element(all.begin(), all.end(), by_fit);
}

/// Keeps those that get the most frames right, unless the best fit gets some right itself. Returns
/// whether any frame is right.
bool keep_soundest(std::vector<Candidate>& all) {
  if (all.empty()) return false;
  if (best_fit(all).fit.misfit < kCloseMisfit || best_fit(all).sound_frames > 0) return true;
  std::size_t most = 0;
  for (const Candidate& candidate : all) most = std::max(most, candidate.sound_frames);
  const auto is_lesser = [&](const Candidate& candidate) { return candidate.sound_frames < most; };
  all.erase(std::remove_if(all.begin(), all.end(), is_lesser), all.end());
  return most > 0;
}

/// An output that goes wrong part way is explained by its frames that are right. If those are too
/// few among the first, it takes fewer frames to find them.
std::vector<Candidate> find_candidates(const Signal& input, const Signal& output,
                                       const Question& question) {
  constexpr std::size_t kLeastValues = 32;
  constexpr double kPoorMisfit = 0.1;
  std::vector<Candidate> all = Search(input, output, question, question.frames()).candidates();
  if (keep_soundest(all) || (!all.empty() && best_fit(all).fit.misfit < kPoorMisfit)) return all;
  for (std::size_t frames = question.frames() / 4; frames * question.size >= kLeastValues;
       frames /= 4) {
    std::vector<Candidate> early = Search(input, output, question, frames).candidates();
    if (keep_soundest(early) && best_fit(early).is_named()) return early;
  }
  return all;
}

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

std::optional<Explanation> explain(const Signal& input, const Signal& output,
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
  const Candidate& best = fits_both ? *first_with(question.inverse.value_or(false)) : fits[0];
  Explanation chosen = best.explanation;
  if (!best.is_named() && question.inverse == true) mirror(chosen);
  const bool is_open = fits_both || !best.is_named();
  chosen.direction_is_known = question.inverse || !is_open;
  add_doubts(fits, chosen);
  if (is_open && question.inverse)
    chosen.doubts.emplace_back(
        "the data fits both directions, and the one that was given is taken");

  chosen.fitted_scale =
      1 / best.fit.gain / (chosen.inverse ? static_cast<double>(question.size) : 1);
  const double power_of_two = std::copysign(
      std::exp2(std::round(std::log2(std::abs(chosen.fitted_scale)))), chosen.fitted_scale);
  chosen.output_scale =
      std::abs(chosen.fitted_scale / power_of_two - 1) <= 1e-3 ? power_of_two : chosen.fitted_scale;
  return chosen;
}

}  // namespace fftsim
