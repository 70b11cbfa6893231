#include "sim/io/signals.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "models/fixed/coefficient.h"
#include "sim/base/exact_fft.h"
#include "sim/base/random.h"
#include "sim/base/round.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

using Points = std::vector<std::complex<double>>;

/// Two apart, by rising re. An odd power of two makes a cross, and 8 a square without its centre.
Points qam_points(int count) {
  const int bits = ceil_log2(count);
  const int side = bits % 2 == 0 ? 1 << bits / 2 : 3 << (bits - 3) / 2;
  const int arm = bits % 2 == 0 ? side : 2 * side / 3;
  Points points;
  for (int re = 1 - side; re < side; re += 2) {
    for (int im = 1 - side; im < side; im += 2) {
      if (side == 3 ? re != 0 || im != 0 : std::min(std::abs(re), std::abs(im)) < arm)
        points.emplace_back(re, im);
    }
  }
  return points;
}

double mean_power(const Points& points) {
  double sum = 0;
  for (const std::complex<double>& point : points) sum += std::norm(point);
  return sum / static_cast<double>(points.size());
}

/// Makes a signal a frame at a time.
class Generator : public SampleSource {
 public:
  using Fill = void (Generator::*)();

  struct Kind {
    std::string name;
    Fill fill;
    bool rounds = false;
    std::string parameter = {};  ///< as help shows it
  };

  Generator(const SignalSettings& settings, const Kind& kind, std::size_t frame_size, int bits)
      : settings_(settings),
        fill_(kind.fill),
        most_(static_cast<std::int32_t>(low_mask(bits - 1))),
        amplitude_(std::min<double>(std::ldexp(settings.amplitude, bits - 1), most_)),
        random_(settings.seed, Random::kSignal),
        frame_(frame_size),
        residues_(kind.rounds ? frame_size : 0),
        used_(frame_size) {}

  std::size_t read(Sample* samples, std::size_t count, Sample* residues) override {
    for (std::size_t done = 0; done < count;) {
      if (used_ == frame_.size()) {
        (this->*fill_)();
        ++frames_;
        used_ = 0;
      }
      const std::size_t take = std::min(count - done, frame_.size() - used_);
      std::copy_n(&frame_[used_], take, samples + done);
      if (residues != nullptr) std::copy_n(&residues_[used_], take, residues + done);
      used_ += take;
      done += take;
    }
    return count;
  }

  bool rounds() const override { return !residues_.empty(); }

  InputSummary summary() const override {
    InputSummary summary{settings_.text(), "generated", 0, 0, {}, {}};
    if (settings_.name == "ofdm") {
      summary.warnings.emplace_back(
          "the bins of --signal ofdm all have one level, so its SQNR shows how that one value "
          "happens to round; measure with --signal qam:4");
    }
    return summary;
  }

  /// Each component is uniform among the integers within the amplitude.
  void noise() {
    const std::int32_t peak = word(amplitude_);
    const std::uint64_t choices = 2 * static_cast<std::uint64_t>(peak) + 1;
    const auto centred = [&](std::uint32_t value) {
      return static_cast<std::int32_t>(value - peak);
    };
    for (Sample& sample : frame_) {
      const Sample drawn = random_.pair_below(choices);
      sample = {centred(drawn.re), centred(drawn.im)};
    }
  }

  void zeros() {}
  void impulse() { frame_[0].re = word(amplitude_); }
  void dc() { std::fill(frame_.begin(), frame_.end(), Sample{word(amplitude_), 0}); }

  /// Its phase runs on from frame to frame.
  void tone() {
    const double fraction = settings_.bin - std::floor(settings_.bin);
    if (frames_ > 0 && fraction == 0) return;
    const double start = std::fmod(fraction * static_cast<double>(frames_), 1);
    fill_phases([&](double n) { return start + std::fmod(settings_.bin * n, size()) / size(); });
  }

  /// Sweeps through every bin in each frame.
  void chirp() {
    if (frames_ == 0) fill_phases([&](double n) { return std::fmod(n * n / 2, size()) / size(); });
  }

  /// exp(-j pi u n (n + 1) / N) for the root u, as in 5G's random access; n^2 for an even size.
  /// Its spectrum is flat.
  void zadoff_chu() {
    if (frames_ > 0) return;
    const std::uint64_t half_turns = 2 * frame_.size();
    fill_phases([&](double place) {
      const auto n = static_cast<std::uint64_t>(place);
      const std::uint64_t square = n * (n + frame_.size() % 2) % half_turns;
      return -static_cast<double>(square * settings_.root % half_turns) / (2 * size());
    });
  }

  /// Random QPSK on the 13/16 of the bins that lie around an empty bin 0, as in 802.11a. The rms of
  /// a component is a quarter of the amplitude, and the rare peak above that is clipped.
  void ofdm() {
    if (!synthesis_) synthesis_.emplace(std::vector<int>{static_cast<int>(frame_.size())}, true);
    const std::size_t side = std::max<std::size_t>(1, frame_.size() * 13 / 32);
    const double level = amplitude_ / 4 / std::sqrt(2.0 * static_cast<double>(side));
    for (std::size_t k = 1; k <= side; ++k) {
      for (const std::size_t bin : {k, frame_.size() - k}) {
        const std::uint64_t bits = random_.below(4);
        synthesis_->input()[bin] = {bits % 2 == 0 ? level : -level, bits / 2 == 0 ? level : -level};
      }
    }
    const std::complex<double>* symbol = synthesis_->transform();
    for (std::size_t n = 0; n < frame_.size(); ++n) set(n, symbol[n]);
  }

  /// Random points on the bins of `ofdm`, at a level that changes from frame to frame. At the
  /// highest, the amplitude is the grid's corner, or the peak that few waveforms would exceed.
  void qam() {
    std::vector<int> shape(settings_.shape.begin(), settings_.shape.end());
    if (shape.size() < 2) shape = {static_cast<int>(frame_.size())};
    if (!synthesis_) synthesis_.emplace(shape, true);
    if (points_.empty()) points_ = qam_points(settings_.points);
    const std::size_t side = std::max<std::size_t>(1, frame_.size() * 13 / 32);
    const double crest = std::max(4.0, std::sqrt(2 * std::log(4 * size())));
    const double rms = std::sqrt(mean_power(points_) * static_cast<double>(side));
    const double gain =
        level_below(amplitude_ / (settings_.is_grid ? points_.back().real() : crest * rms));
    const auto is_beyond = [&](std::complex<double> value) {
      return gain * std::max(std::abs(value.real()), std::abs(value.imag())) > amplitude_;
    };
    const std::complex<double>* values = nullptr;
    while (values == nullptr || std::any_of(values, values + frame_.size(), is_beyond)) {
      for (std::size_t k = 1; k <= side; ++k) {
        for (const std::size_t bin : {k, frame_.size() - k})
          synthesis_->input()[bin] = points_[random_.below(points_.size())];
      }
      values = settings_.is_grid ? synthesis_->input() : synthesis_->transform();
    }
    for (std::size_t n = 0; n < frame_.size(); ++n) set(n, gain * values[n]);
  }

  /// Corners of full scale. In turn: the most negative, the signs of a tone in bin 1, the most
  /// positive, alternating, and random.
  void extremes() {
    const auto corner = [this](bool re_high, bool im_high) {
      return Sample{re_high ? most_ : -most_ - 1, im_high ? most_ : -most_ - 1};
    };
    const std::size_t size = frame_.size();
    const std::uint64_t kind = frames_ % 5;
    for (std::size_t n = 0; n < size; ++n) {
      if (kind == 1) {
        frame_[n] = corner(4 * n <= size || 4 * n > 3 * size, 2 * n < size);
      } else if (kind == 3) {
        frame_[n] = corner(n % 2 == 0, n % 2 == 1);
      } else {
        const std::uint64_t bits = kind == 0 ? 0 : kind == 2 ? 3 : random_.below(4);
        frame_[n] = corner(bits % 2 == 1, bits / 2 == 1);
      }
    }
  }

 private:
  double size() const { return static_cast<double>(frame_.size()); }

  std::int32_t word(double value) const {
    return static_cast<std::int32_t>(round_half_even(std::clamp(value, -amplitude_, amplitude_)));
  }

  void set(std::size_t n, std::complex<double> value) {
    frame_[n] = {word(value.real()), word(value.imag())};
    residues_[n] = {residue_of(std::clamp(value.real(), -amplitude_, amplitude_), frame_[n].re),
                    residue_of(std::clamp(value.imag(), -amplitude_, amplitude_), frame_[n].im)};
  }

  /// This frame's, from half of `most` up. Each 11 frames divide a power of two evenly, from a
  /// random start. As 11 is prime, they spread as evenly over an LSB of any size.
  double level_below(double most) {
    if (frames_ % 11 == 0)
      first_level_ = std::ldexp(static_cast<double>(random_.below(1U << 30)), -30);
    const double span = std::exp2(std::floor(std::log2(most * (settings_.is_grid ? 0.5 : 0.75))));
    return most - span * std::fmod(first_level_ + static_cast<double>(frames_ % 11) * 4 / 11, 1);
  }

  /// `turns(n)` is the phase of sample n.
  template <class Turns>
  void fill_phases(const Turns& turns) {
    for (std::size_t n = 0; n < frame_.size(); ++n) {
      set(n, std::polar(amplitude_, kTurn * turns(static_cast<double>(n))));
    }
  }

  SignalSettings settings_;
  Fill fill_;
  std::int32_t most_;
  double amplitude_;
  Random random_;
  std::optional<ExactFft> synthesis_;
  Points points_;
  double first_level_ = 0;
  std::vector<Sample> frame_;
  std::vector<Sample> residues_;
  std::size_t used_;
  std::uint64_t frames_ = 0;
};

// A global would tie FFTW to all that links this layer.
const std::vector<Generator::Kind>& signal_kinds() {
  static const std::vector<Generator::Kind> kKinds = {
      {"noise", &Generator::noise},
      {"impulse", &Generator::impulse},
      {"dc", &Generator::dc},
      {"tone", &Generator::tone, true, ":BIN"},
      {"chirp", &Generator::chirp, true},
      {"qam", &Generator::qam, true, ":M"},
      {"ofdm", &Generator::ofdm, true},
      {"zeros", &Generator::zeros},
      {"extremes", &Generator::extremes},
      {"zadoff-chu", &Generator::zadoff_chu, true, ":ROOT"}};
  return kKinds;
}

/// Takes each frame from the signal of its size and kind.
class PlannedSignal : public SampleSource {
 public:
  PlannedSignal(SignalSettings settings, std::vector<SignalFrame> frames, int bits)
      : frames_(std::move(frames)) {
    for (const SignalFrame& frame : frames_) {
      std::unique_ptr<SampleSource>& signal = signals_[{frame.size, frame.is_grid}];
      if (signal) continue;
      settings.is_grid = frame.is_grid;
      signal = generate_signal(settings, frame.size, bits);
      ++settings.seed;
    }
  }

  std::size_t read(Sample* samples, std::size_t count, Sample* residues) override {
    for (std::size_t done = 0; done < count;) {
      if (used_ == samples_.size()) make_frame();
      const std::size_t take = std::min(count - done, samples_.size() - used_);
      std::copy_n(&samples_[used_], take, samples + done);
      if (residues != nullptr) std::copy_n(&residues_[used_], take, residues + done);
      used_ += take;
      done += take;
    }
    return count;
  }

  bool rounds() const override { return signals_.begin()->second->rounds(); }
  InputSummary summary() const override { return signals_.begin()->second->summary(); }

 private:
  void make_frame() {
    const SignalFrame& frame = frames_[made_++ % frames_.size()];
    samples_.resize(frame.lead + frame.size);
    residues_.resize(samples_.size());
    signals_.at({frame.size, frame.is_grid})
        ->read(&samples_[frame.lead], frame.size, rounds() ? &residues_[frame.lead] : nullptr);
    for (std::vector<Sample>* values : {&samples_, &residues_})
      std::copy_n(values->data() + frame.size, frame.lead, values->data());
    used_ = 0;
  }

  std::vector<SignalFrame> frames_;
  std::map<std::pair<std::size_t, bool>, std::unique_ptr<SampleSource>> signals_;
  std::vector<Sample> samples_;
  std::vector<Sample> residues_;
  std::size_t used_ = 0;
  std::uint64_t made_ = 0;
};

int parse_points(const std::string& text) {
  const std::int64_t points = parse_integer(text).value_or(0);
  if (points < 4 || points > 1024 || (points & (points - 1)) != 0)
    throw std::invalid_argument("QAM needs a power of two from 4 to 1024 points, such as qam:64");
  return static_cast<int>(points);
}

std::uint64_t parse_root(const std::string& text, std::size_t frame_size) {
  const auto size = static_cast<std::int64_t>(frame_size);
  const std::int64_t root = parse_integer(text).value_or(0);
  if (root < 1 || root >= size) {
    throw std::invalid_argument(fmt::format(
        "a Zadoff-Chu sequence needs a root from 1 to {}, such as zadoff-chu:1", size - 1));
  }
  std::int64_t coprime = root;
  while (std::gcd(coprime, size) != 1) ++coprime;
  if (coprime != root) {
    throw std::invalid_argument(
        fmt::format("the root {} shares a factor with the size {}; the next that does not is {}",
                    root, size, coprime));
  }
  return root;
}

}  // namespace

std::string SignalSettings::text() const {
  if (name == "zadoff-chu") return fmt::format("zadoff-chu:{}", root);
  if (name == "qam") return fmt::format("qam:{}", points);
  return name == "tone" ? fmt::format("tone:{}", bin) : name;
}

std::string signal_choices() {
  std::vector<std::string> names;
  names.reserve(signal_kinds().size());
  for (const Generator::Kind& kind : signal_kinds()) names.push_back(kind.name + kind.parameter);
  return alternatives(names);
}

SignalSettings parse_signal(const std::string& text, std::size_t frame_size) {
  const std::size_t colon = text.find(':');
  SignalSettings signal;
  signal.name = text.substr(0, colon);
  const std::string parameter = colon == std::string::npos ? "" : text.substr(colon + 1);
  if (signal.name == "tone") {
    const std::optional<double> bin = parse_real(parameter);
    if (!bin || std::abs(*bin) > 1e9)
      throw std::invalid_argument("a tone needs its bin, such as tone:5 or tone:3.5");
    signal.bin = *bin;
  } else if (signal.name == "zadoff-chu") {
    signal.root = parse_root(parameter, frame_size);
  } else if (signal.name == "qam") {
    signal.points = parse_points(parameter);
  } else if (std::none_of(signal_kinds().begin(), signal_kinds().end(),
                          [&](const auto& entry) { return entry.name == text; })) {
    throw std::invalid_argument(in_quotes(text) + " is not " + signal_choices());
  }
  return signal;
}

std::unique_ptr<SampleSource> generate_signal(const SignalSettings& settings,
                                              std::size_t frame_size, int bits) {
  for (const Generator::Kind& kind : signal_kinds()) {
    if (kind.name == settings.name)
      return std::make_unique<Generator>(settings, kind, frame_size, bits);
  }
  throw std::invalid_argument("there is no signal " + settings.name);
}

std::unique_ptr<SampleSource> generate_signal(const SignalSettings& settings,
                                              std::vector<SignalFrame> frames, int bits) {
  if (frames.size() == 1 && frames[0].lead == 0)
    return generate_signal(settings, frames[0].size, bits);
  return std::make_unique<PlannedSignal>(settings, std::move(frames), bits);
}

}  // namespace fftsim
