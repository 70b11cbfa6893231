#include "sim/measure/diagnosis/candidates.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "sim/measure/diagnosis/alignment.h"
#include "sim/measure/diagnosis/exponents.h"
#include "sim/measure/diagnosis/order_matcher.h"

namespace fftsim {
namespace {

constexpr double kMostMisfit = 0.7;
/// Below this, an explanation is so good that others need not be looked for.
constexpr double kCloseMisfit = 1e-3;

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
    if (question_.is_aligned) return std::move(candidates_);
    if (!has_fit(kCloseMisfit) || output_.size() % size_ != input_.size() % size_) {
      for (const std::size_t skip : output_starts()) try_alignment(0, skip);
    }
    if (!has_fit(kCloseMisfit) && question_.input_may_lead) try_input_skips();
    return std::move(candidates_);
  }

 private:
  struct Exact {
    std::size_t input_skip = 0;
    std::array<Signal, 2> values;  ///< forward and inverse
  };

  bool has_fit(double misfit) const {
    return std::any_of(candidates_.begin(), candidates_.end(),
                       [&](const Candidate& candidate) { return candidate.fit.misfit < misfit; });
  }

  ExactFft& fft(bool inverse) { return inverse ? inverse_ : forward_; }

  std::set<std::size_t> output_starts() {
    const std::size_t frames =
        std::min(most_frames_, std::min(input_.size(), output_.size()) / size_);
    const auto pattern = [&](std::size_t i) {
      return orders_[i % orders_.size()].applied_to(exact_of(0, frames).values[i / orders_.size()]);
    };
    return likely_starts({2 * orders_.size(), pattern}, output_, size_);
  }

  /// Transforms the output's first frames back, and looks for them in the input.
  void try_input_skips() {
    const std::size_t frames = std::min(frames_, output_.size() / size_);
    const Signal first(output_.data(), output_.data() + frames * size_);
    const auto pattern = [&](std::size_t i) {
      const Signal natural = orders_[i / 2].undone_in(first);
      return transform_frames(fft(i % 2 == 0), size_, natural.data(), frames);
    };
    for (const std::size_t skip : likely_starts({2 * orders_.size(), pattern}, input_, size_))
      try_alignment(skip, 0);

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
    if (output_skip > 0 && output_skip + question_.least_frames * size_ > output_.size()) return;
    // An output that repeats itself would fit the first frame of input at its very end too.
    const std::complex<double>* const first = &output_[output_skip];
    if (output_skip >= 2 * size_ && std::equal(first, first + size_, first - size_) &&
        std::equal(first, first + size_, first - 2 * size_))
      return;
    const Exact& exact = exact_of(input_skip, candidate.frames);
    const Signal output = output_of(candidate);
    const std::vector<std::size_t> places = telling_places(output);
    for (const bool inverse : {true, false}) {
      candidate.explanation.inverse = inverse;
      for (std::size_t rank = 0; rank < orders_.size(); ++rank) {
        candidate.order_rank = rank;
        for (const Parts parts : kParts) {
          if (may_fit(orders_[rank], parts, exact.values[inverse ? 1 : 0], output, places))
            consider(candidate, orders_[rank], parts, exact.values[inverse ? 1 : 0]);
        }
      }
    }
    // The inverse DFT is the forward one in another order, so that one is enough here.
    const double scale = std::sqrt(power_of(exact.values[0]) / power_of(output));
    for (const Parts parts : kParts) {
      if (has_fit(kCloseMisfit) || !std::isnormal(scale)) return;
      for (const double factor : {scale, -scale}) {
        const auto as_exact = [&](std::size_t i) { return factor * with_parts(parts, output[i]); };
        if (const std::optional<BinOrder> order = matcher().match(as_exact))
          consider(candidate, *order, parts, exact.values[0]);
      }
    }
  }

  /// Many alignments share their input, so the latest is kept.
  const Exact& exact_of(std::size_t input_skip, std::size_t frames) {
    if (exact_.input_skip == input_skip && exact_.values[0].size() == frames * size_) return exact_;
    matcher_.reset();
    exact_ = {input_skip,
              {transform_frames(forward_, size_, &input_[input_skip], frames),
               transform_frames(inverse_, size_, &input_[input_skip], frames)}};
    return exact_;
  }

  const OrderMatcher& matcher() {
    if (!matcher_) matcher_.emplace(exact_.values[0], size_);
    return *matcher_;
  }

  /// Of a long output: the largest value in each of many stretches, and one by chance. Else none.
  static std::vector<std::size_t> telling_places(const Signal& output) {
    constexpr std::size_t kStretches = 512;
    const std::size_t length = output.size() / kStretches;
    std::vector<std::size_t> places;
    const auto is_less = [](auto a, auto b) { return std::norm(a) < std::norm(b); };
    for (std::size_t i = 0; length > 8 && i < kStretches; ++i) {
      const std::complex<double>* const first = &output[i * length];
      const std::complex<double>* const end =
          i + 1 < kStretches ? first + length : output.data() + output.size();
      places.push_back(std::max_element(first, end, is_less) - output.data());
      places.push_back(i * length + i * 37 % length);
    }
    return places;
  }

  /// A fit at a few places, which spares most of those over all.
  bool may_fit(const BinOrder& order, Parts parts, const Signal& exact, const Signal& output,
               const std::vector<std::size_t>& places) const {
    Signal expected;
    Signal given;
    for (const std::size_t i : places) {
      expected.push_back(with_parts(parts, exact[i - i % size_ + order.bins[i % size_]]));
      given.push_back(output[i]);
    }
    return places.empty() || fit_gain(expected, given, question_.word).misfit < 2 * kMostMisfit;
  }

  Signal output_of(const Candidate& candidate) const {
    const std::complex<double>* const first = &output_[candidate.explanation.output_skip];
    return {first, first + candidate.frames * size_};
  }

  static Signal changed(Parts parts, Signal values) {
    for (std::complex<double>& value : values) value = with_parts(parts, value);
    return values;
  }

  void consider(Candidate candidate, const BinOrder& order, Parts parts, const Signal& exact) {
    const Signal expected = changed(parts, order.applied_to(exact));
    Signal output = output_of(candidate);
    candidate.fit = fit_gain(expected, output, question_.word);
    if (std::optional<Signal> level = candidate.fit.misfit < kCloseMisfit
                                          ? std::nullopt
                                          : without_exponents(expected, output, size_)) {
      const GainFit fit = fit_gain(expected, *level, {});
      if (10 * fit.misfit < std::min(candidate.fit.misfit, 0.5)) {
        candidate.fit = fit;
        candidate.explanation.has_exponents = true;
        output = std::move(*level);
      }
    }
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
  Exact exact_;
  std::optional<OrderMatcher> matcher_;  // of that
  std::set<std::pair<std::size_t, std::size_t>> tried_;
  std::vector<Candidate> candidates_;
};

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

}  // namespace

std::vector<Candidate> find_candidates(const Signal& input, const Signal& output,
                                       const Question& question) {
  constexpr std::size_t kLeastValues = 32;
  constexpr double kPoorMisfit = 0.1;
  std::vector<Candidate> all = Search(input, output, question, question.frames()).candidates();
  if (keep_soundest(all) || question.is_aligned ||
      (!all.empty() && best_fit(all).fit.misfit < kPoorMisfit))
    return all;
  for (std::size_t frames = question.frames() / 4; frames * question.size >= kLeastValues;
       frames /= 4) {
    std::vector<Candidate> early = Search(input, output, question, frames).candidates();
    if (keep_soundest(early) && best_fit(early).is_named()) return early;
  }
  return all;
}

const Candidate& best_fit(const std::vector<Candidate>& all) {
  const auto by_fit = [](const auto& a, const auto& b) { return a.fit.misfit < b.fit.misfit; };
  return *std::min_element(all.begin(), all.end(), by_fit);
}

}  // namespace fftsim
