#include "sim/measure/diagnosis/diagnosis.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "models/fixed/word.h"
#include "sim/measure/diagnosis/alignment.h"
#include "sim/measure/diagnosis/shifts.h"

namespace fftsim {
namespace {

/// The searches over all skips that are not needed for a right output stop at this size.
constexpr std::size_t kMostSearchedSize = 16384;

Signal tail_of(const Signal& values, std::size_t skip) {
  return {values.data() + std::min(skip, values.size()), values.data() + values.size()};
}

template <class Change>
Signal with_each_part(Signal values, const Change& change) {
  for (std::complex<double>& value : values) value = {change(value.real()), change(value.imag())};
  return values;
}

std::pair<double, double> range_of(const Signal& values) {
  double least = 0;
  double most = 0;
  for (const std::complex<double>& value : values) {
    least = std::min({least, value.real(), value.imag()});
    most = std::max({most, value.real(), value.imag()});
  }
  return {least, most};
}

class Diagnosis {
 public:
  Diagnosis(const Signal& input, const Signal& output, const Question& question)
      : input_(input),
        output_(output),
        question_(question),
        size_(question.size),
        best_(closest_transform(input, output, question)) {}

  std::optional<Explanation> result() {
    // One lost bin leaves a misfit of about 1 / N.
    if (!fits_within(0.05 / static_cast<double>(size_))) try_shifts();
    if (!fits_within(kFairMisfit)) try_input_orders();
    if (!fits_within(kFairMisfit) && size_ <= kMostSearchedSize) try_lost_signs();
    if (!best_ && size_ >= 8) try_first_frame();
    return std::move(best_);
  }

 private:
  static constexpr double kFairMisfit = 0.05;

  bool fits_within(double misfit) const { return best_ && best_->misfit < misfit; }

  void adopt(std::optional<Explanation> other) {
    if (other && other->misfit < kFairMisfit && !fits_within(8 * other->misfit))
      best_ = std::move(other);
  }

  std::optional<Explanation> aligned(const Signal& input, std::size_t input_skip,
                                     std::size_t output_skip) const {
    if (input_skip + size_ > input.size() || output_skip + size_ > output_.size())
      return std::nullopt;
    Question question = question_;
    question.is_aligned = true;
    std::optional<Explanation> found =
        closest_transform(tail_of(input, input_skip), tail_of(output_, output_skip), question);
    if (found) found->input_skip = input_skip;
    if (found) found->output_skip = output_skip;
    return found;
  }

  void try_first_frame() {
    std::optional<Explanation> found = aligned({input_.data(), input_.data() + size_}, 0, 0);
    if (found && found->misfit < 1e-4 && found->order.name != "other") best_ = std::move(found);
  }

  void try_shifts() {
    Explanation guess;
    if (best_ && best_->misfit < 0.5) guess = *best_;
    const std::size_t skip = guess.output_skip;
    guess.output_skip -= skip % size_;
    try_shift(guess, true);
    if (guess.input_skip + guess.output_skip > 0 || guess.parts != Parts::kPlain)
      try_shift({}, true);
    guess.output_skip = skip;
    if (skip % size_ != 0) try_shift(guess, false);
    if (fits_within(kFairMisfit) || size_ > kMostSearchedSize) return;

    // A delay of a few samples turns the phases of the bins, but leaves most of their magnitudes.
    const std::vector<BinOrder> orders = named_orders(size_);
    const std::size_t frames =
        std::min({question_.frames(), input_.size() / size_, output_.size() / size_});
    const auto pattern = [&](std::size_t i) {
      ExactFft fft({static_cast<int>(size_)}, i % 2 != 0);
      return orders[i / 2].applied_to(transform_frames(fft, size_, input_.data(), frames));
    };
    Explanation late;
    late.output_skip =
        start_by_magnitudes({2 * orders.size(), pattern}, output_, size_).value_or(0);
    if (late.output_skip > 0) try_shift(late, false);
  }

  /// A delay is no fault where the input's frames may as well start at that other sample.
  void try_shift(const Explanation& guess, bool may_lag) {
    std::optional<Explanation> found = explain_by_shift(input_, output_, question_, guess, may_lag);
    if (!found) return;
    const bool is_late = found->delay > 0;
    if (found->delay != 0 &&
        (question_.input_runs_freely || (question_.input_may_lead && !is_late))) {
      const std::size_t frame = is_late ? size_ : 0;
      std::optional<Explanation> skipped =
          aligned(input_, found->input_skip + frame - found->delay, found->output_skip + frame);
      if (skipped && skipped->misfit < 8 * found->misfit + 1e-12) found = std::move(skipped);
    }
    adopt(std::move(found));
  }

  void try_input_orders() {
    const std::optional<std::size_t> start = start_of_sums();
    if (!start) return;
    for (const BinOrder& order : named_orders(size_)) {
      if (order.name == "natural") continue;
      std::optional<Explanation> found = aligned(order.undone_in(input_), 0, *start);
      if (found) found->input_order = order;
      adopt(std::move(found));
    }
  }

  /// In any order of the input, bin 0 is the sum of a frame, and it is nearly always the first out.
  std::optional<std::size_t> start_of_sums() const {
    const std::size_t frames =
        std::min({question_.frames(), input_.size() / size_, output_.size() / size_});
    if (frames < 2) return 0;
    Signal sums;
    for (const std::complex<double>* frame = input_.data(); sums.size() < frames; frame += size_)
      sums.push_back(std::accumulate(frame, frame + size_, std::complex<double>()));
    const double power_of_sums = power_of(sums);
    std::optional<std::size_t> best;
    double best_odds = 1e-3;
    for (std::size_t start = 0; start + frames * size_ <= output_.size(); ++start) {
      std::complex<double> plain;
      std::complex<double> conjugated;
      double power = 0;
      for (std::size_t frame = 0; frame < frames; ++frame) {
        const std::complex<double> value = output_[start + frame * size_];
        plain += value * std::conj(sums[frame]);
        conjugated += value * sums[frame];
        power += std::norm(value);
      }
      // That chance fits as well at this start or an earlier one.
      const double misfit =
          1 - std::max(std::norm(plain), std::norm(conjugated)) / power / power_of_sums;
      const double odds = std::pow(std::abs(misfit), frames - 1) * static_cast<double>(start + 1);
      if (!(odds < best_odds)) continue;
      best_odds = odds;
      best = start;
    }
    return best;
  }

  void try_lost_signs() {
    const auto [least, most] = range_of(output_);
    const bool lacks_sign = question_.word.bits > 0 && least == 0 && most > 15;
    const int bits = lacks_sign ? ceil_log2(static_cast<std::int64_t>(most) + 1) : 0;
    Question question = question_;
    if (lacks_sign) question.word = {bits};
    const double half = question.word.full_scale();
    const Signal output = with_each_part(
        output_, [&](double part) { return lacks_sign && part >= half ? part - 2 * half : part; });
    const auto try_input = [&](const Signal& input, bool is_unsigned) {
      std::optional<Explanation> found = closest_transform(input, output, question);
      if (!found || found->order.name == "other") return;
      found->loses_input_sign = is_unsigned;
      found->output_sign_bit = std::max(0, bits - 1);
      adopt(std::move(found));
    };
    if (lacks_sign) try_input(input_, false);
    if (range_of(input_).first == 0) return;
    for (const int input_bits : question_.input_bits) {
      const double range = std::ldexp(1.0, input_bits);
      try_input(with_each_part(input_, [&](double part) { return part < 0 ? part + range : part; }),
                true);
    }
  }

  const Signal& input_;
  const Signal& output_;
  const Question& question_;
  std::size_t size_;
  std::optional<Explanation> best_;
};

}  // namespace

std::optional<Explanation> explain(const Signal& input, const Signal& output,
                                   const Question& question) {
  return Diagnosis(input, output, question).result();
}

}  // namespace fftsim
