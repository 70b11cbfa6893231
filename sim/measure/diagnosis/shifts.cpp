#include "sim/measure/diagnosis/shifts.h"

#include <algorithm>
#include <utility>

#include "sim/measure/diagnosis/exponents.h"

namespace fftsim {
namespace {

constexpr std::ptrdiff_t kMostShift = 64;
/// About so many values are enough to tell.
constexpr std::ptrdiff_t kTellingValues = 512;

struct Shift {
  int places = 0;
  FrameFit fit;
};

class ShiftFinder {
 public:
  /// Both are as many whole frames.
  ShiftFinder(const Signal& expected, const Signal& actual, std::size_t size)
      : expected_(expected),
        actual_(actual),
        size_(static_cast<std::ptrdiff_t>(size)),
        frames_(static_cast<std::ptrdiff_t>(actual.size() / size)) {}

  /// Without a shift, but only at the places that one by `places` fills.
  double unshifted_misfit(int places) const { return overlap(places, 0, frames_, 1).misfit(); }

  std::optional<Shift> find() const {
    constexpr double kLoosest = 0.05;
    const std::ptrdiff_t stride = size_ * frames_ / kTellingValues | 1;
    Shift best;
    for (std::ptrdiff_t step = 1; step <= std::min(kMostShift, size_ / 2); ++step) {
      for (const std::ptrdiff_t places : {step, -step}) {
        const FrameFit fit = overlap(places, places, frames_, stride);
        if (2 * fit.misfit() < best.fit.misfit()) best = {static_cast<int>(places), fit};
      }
    }
    if (best.fit.misfit() > kLoosest) return std::nullopt;
    best.fit = overlap(best.places, best.places, frames_, 1);
    // Chance alone explains some of a few values.
    const auto count = static_cast<double>(frames_ * (size_ - std::abs(best.places)));
    const bool stands_out = best.fit.misfit() < std::min(kLoosest, count * count * count / 1e5) &&
                            8 * best.fit.misfit() + 1e-12 < unshifted_misfit(best.places);
    // Otherwise a value has been lost on the way, which is another fault.
    const bool holds_from_start = overlap(best.places, best.places, 1, 1).misfit() < 4 * kLoosest;
    return stands_out && holds_from_start ? std::optional(best) : std::nullopt;
  }

 private:
  /// Over the places that a shift by `places` fills, against the values from `back` places earlier.
  FrameFit overlap(std::ptrdiff_t places, std::ptrdiff_t back, std::ptrdiff_t frames,
                   std::ptrdiff_t stride) const {
    FrameFit fit;
    for (std::ptrdiff_t start = 0; start < frames * size_; start += size_) {
      const std::ptrdiff_t end = start + size_ + std::min<std::ptrdiff_t>(places, 0);
      for (std::ptrdiff_t i = start + std::max<std::ptrdiff_t>(places, 0); i < end; i += stride)
        fit.add(expected_[i - back], actual_[i]);
    }
    return fit;
  }

  const Signal& expected_;
  const Signal& actual_;
  std::ptrdiff_t size_;
  std::ptrdiff_t frames_;
};

}  // namespace

std::optional<Explanation> explain_by_shift(const Signal& input, const Signal& output,
                                            const Question& question, const Explanation& guess,
                                            bool may_lag) {
  const std::size_t size = question.size;
  const auto sound = std::find_if(&input[guess.input_skip], input.data() + input.size(),
                                  [](auto x) { return x != 0.0; });
  const std::size_t silence = (sound - &input[guess.input_skip]) / size * size;
  const std::size_t length =
      std::min(input.size() - guess.input_skip, output.size() - guess.output_skip);
  const std::size_t frames = std::min<std::size_t>(std::max<std::size_t>(1, kTellingValues / size),
                                                   (length - std::min(length, silence)) / size);
  if (frames == 0) return std::nullopt;
  const std::complex<double>* const first = &input[guess.input_skip + silence];
  const Signal samples(first, first + frames * size);
  Signal bins(frames * size);
  for (std::size_t i = 0; i < bins.size(); ++i)
    bins[i] = with_parts(guess.parts, output[guess.output_skip + silence + i]);

  std::optional<Explanation> best;
  const auto consider = [&](const std::optional<Shift>& shift, int Explanation::*fault,
                            const BinOrder& order, bool inverse, double gain_of_way) {
    if (!shift || (best && 2 * shift->fit.misfit() >= best->misfit)) return;
    best.emplace();
    best->input_skip = guess.input_skip;
    best->output_skip = guess.output_skip;
    best->parts = guess.parts;
    best->order = order;
    best->inverse = inverse;
    (*best).*fault = shift->places;
    best->misfit = shift->fit.misfit();
    best->set_gain(shift->fit.gain() / gain_of_way);
  };
  std::vector<Signal> spectra;  // in each order and direction
  const bool usual = question.inverse.value_or(false);
  for (const bool inverse : {usual, !usual}) {
    ExactFft there({static_cast<int>(size)}, inverse);
    ExactFft back({static_cast<int>(size)}, !inverse);
    const Signal exact = transform_frames(there, size, samples.data(), frames);
    for (const BinOrder& order : named_orders(size)) {
      const ShiftFinder of_bins(spectra.emplace_back(order.applied_to(exact)), bins, size);
      if (may_lag) consider(of_bins.find(), &Explanation::lag, order, inverse, 1);
      const Signal taken = transform_frames(back, size, order.undone_in(bins).data(), frames);
      consider(ShiftFinder(samples, taken, size).find(), &Explanation::delay, order, inverse,
               static_cast<double>(size));
    }
  }
  // One order may be another that is shifted.
  const auto fits_unshifted = [&](const Signal& expected) {
    return ShiftFinder(expected, bins, size).unshifted_misfit(best->lag) < 4 * best->misfit + 1e-12;
  };
  return best && std::none_of(spectra.begin(), spectra.end(), fits_unshifted) ? best : std::nullopt;
}

}  // namespace fftsim
