#include "sim/io/file_source.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "models/config/fixed_point.h"
#include "sim/base/errors.h"
#include "sim/base/progress.h"
#include "sim/base/round.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// So many samples decide whether a file without a scale holds integers or fractions.
constexpr std::size_t kDecidingSamples = 65536;

bool is_whole(double value) { return value == std::floor(value); }

double peak_of(ValueReader& reader) {
  double peak = 0;
  Progress progress("sample");
  std::uint64_t samples = 0;
  for (ValueChunk chunk; reader.read(chunk); samples += chunk.values.size()) {
    if (progress.is_due()) progress.show(samples, reader.share_read());
    for (const Complex<double>& value : chunk.values) {
      for (const double part : {value.re, value.im}) {
        if (std::isfinite(part)) peak = std::max(peak, std::abs(part));
      }
    }
  }
  return peak;
}

class FileSource : public SampleSource {
 public:
  FileSource(const SampleFile& file, std::optional<double> full_scale, int bits)
      : name_(file.name()),
        reader_(file.read()),
        skip_(file.layout.skip),
        bits_(bits),
        limit_(std::ldexp(1.0, bits - 1)),
        full_scale_(full_scale ? full_scale : reader_->full_scale()),
        copies_words_(!full_scale && reader_->holds_words(bits)) {
    if (!full_scale_) decide_scale();
  }

  std::size_t read(Sample* samples, std::size_t count, Sample* residues) override {
    std::size_t done = 0;
    if (copies_words_) {
      for (std::size_t got = 1; got > 0 && done < count; done += got)
        got = reader_->read_words(samples + done, count - done);
      first_ += done;
      return done;
    }
    while (done < count && (used_ < chunk_.values.size() || next_chunk())) {
      const std::size_t take = std::min(count - done, chunk_.values.size() - used_);
      if (!convert_usual(samples + done, take)) convert_carefully(samples + done, take);
      for (std::size_t i = 0; residues != nullptr && i < take; ++i) {
        const Complex<double>& value = chunk_.values[used_ + i];
        residues[done + i] = {residue_of(value.re * factor(), samples[done + i].re),
                              residue_of(value.im * factor(), samples[done + i].im)};
      }
      used_ += take;
      done += take;
    }
    return done;
  }

  bool rounds() const override { return full_scale_ && !copies_words_; }

  std::optional<double> expected_samples() const override {
    const std::optional<double> share = reader_->share_read();
    if (share.value_or(0) <= 0) return std::nullopt;
    std::uint64_t count = first_ + chunk_.values.size();
    for (const ValueChunk& chunk : ahead_) count += chunk.values.size();
    return static_cast<double>(count) / *share;
  }

  InputSummary summary() const override {
    const std::string scale = !full_scale_                           ? ", integers"
                              : full_scale_ == reader_->full_scale() ? ""
                              : decided_                             ? ", fractions"
                                         : fmt::format(", full scale {}", *full_scale_);
    InputSummary summary{name_, reader_->description() + scale, 0, clipped_, {}, reader_->doubts()};
    summary.warnings.insert(summary.warnings.end(), warnings_.begin(), warnings_.end());
    const FileTraits traits = reader_->traits();
    summary.sample_rate = traits.sample_rate;
    if (traits.unknown_samples > 0) {
      summary.warnings.push_back(
          fmt::format("{}: {} with unknown bits left out, so the frames may be out of step; --skip "
                      "{} confirms where they start",
                      traits.unknown_place, counted(traits.unknown_samples, "sample"),
                      skip_ + traits.unknown_samples));
    }
    if (!full_scale_ && traits.integer_range.value_or(limit_) < limit_) {
      summary.warnings.push_back(
          fmt::format("{}: its integers fill only the low bits of the core's {}; --full-scale {} "
                      "scales them up, and --full-scale {} keeps them",
                      name_, bits_, *traits.integer_range, limit_));
    }
    if (clipped_ > 0) {
      summary.warnings.push_back(fmt::format("{}: {} at full scale clipped to {}", name_,
                                             counted(clipped_, "component"), limit_ - 1));
    }
    return summary;
  }

 private:
  void decide_scale() {
    bool whole = true;
    double peak = 0;
    std::size_t seen = 0;
    for (ValueChunk chunk; seen < kDecidingSamples && reader_->read(chunk);) {
      for (std::size_t i = 0; i < chunk.values.size() && seen < kDecidingSamples; ++i, ++seen) {
        for (const double part : {chunk.values[i].re, chunk.values[i].im}) {
          if (!std::isfinite(part)) continue;
          whole = whole && is_whole(part);
          peak = std::max(peak, std::abs(part));
        }
      }
      ahead_.push_back(chunk);
    }
    decided_ = true;
    if (!whole) full_scale_ = 1;
    if (!whole && peak > 1) refuse_mixture(peak);
    if (whole && peak == 1) {
      warnings_.push_back(name_ +
                          ": no value exceeds 1, and they are taken as integers; if they "
                          "are fractions of full scale, use --full-scale 1");
    } else if (whole && peak == 0) {
      warnings_.push_back(
          fmt::format("{}: no value exceeds 1: the first {} are zero, and all are "
                      "taken as integers",
                      name_, counted(seen, "sample")));
    }
  }

  /// Names the first value that rules out the one of the two readings that lasted longer.
  [[noreturn]] void refuse_mixture(double peak) {
    bool fractions = false;
    bool large = false;
    while (true) {
      if (used_ == chunk_.values.size()) next_chunk();
      for (const double part : {chunk_.values[used_].re, chunk_.values[used_].im}) {
        if (!std::isfinite(part)) refuse(used_, part);
        fractions = fractions || !is_whole(part);
        large = large || std::abs(part) > 1;
        if (fractions && large) {
          const std::string where = place(used_);
          throw InputError(fmt::format(
              "{}: with {}, the values are neither all whole nor all within 1; use --full-scale {} "
              "or --full-scale auto",
              where, part, range_from(std::nextafter(peak, INFINITY))));
        }
      }
      ++used_;
    }
  }

  bool next_chunk() {
    first_ += chunk_.values.size();
    used_ = 0;
    if (ahead_.empty()) return reader_->read(chunk_);
    chunk_ = std::move(ahead_.front());
    ahead_.pop_front();
    return true;
  }

  double factor() const { return full_scale_ ? limit_ / *full_scale_ : 1; }

  /// A loop without branches, for values that need no remark. Returns whether all were such.
  bool convert_usual(Sample* samples, std::size_t count) const {
    const auto* values = reinterpret_cast<const double*>(&chunk_.values[used_]);
    auto* words = reinterpret_cast<std::int32_t*>(samples);
    const double scale = factor();
    const double least = -limit_;
    const double most = limit_ - 1;
    const double tolerance = full_scale_ ? 0.5 : 0;
    double unusual = 0;
    for (std::size_t i = 0; i < 2 * count; ++i) {
      const double scaled = values[i] * scale;
      const double bounded = std::min(most, std::max(least, scaled));
      const double word = round_half_even(bounded);
      unusual =
          std::abs(scaled - word) <= tolerance && scaled >= least && scaled <= most ? unusual : 1;
      words[i] = static_cast<std::int32_t>(word);
    }
    return unusual == 0;
  }

  void convert_carefully(Sample* samples, std::size_t count) {
    for (std::size_t i = used_; i < used_ + count; ++i) {
      *samples++ = {word(i, chunk_.values[i].re), word(i, chunk_.values[i].im)};
    }
  }

  std::int32_t word(std::size_t index, double value) {
    const bool fits = full_scale_ ? std::abs(value) <= *full_scale_
                                  : is_whole(value) && value >= -limit_ && value < limit_;
    if (!fits) refuse(index, value);
    const double rounded = round_half_even(value * factor());
    if (rounded >= limit_) ++clipped_;
    return static_cast<std::int32_t>(std::min(rounded, limit_ - 1));
  }

  std::string place(std::size_t index) const { return chunk_.place(name_, first_, index); }

  /// The power of two that holds `value` and what follows it, so that one retry is enough. It looks
  /// only so far, to refuse quickly, and not into a pipe, which may keep it waiting.
  double range_from(double value) {
    constexpr std::uint64_t kMostSamples = 1 << 24;
    const auto room = [&](double part) {
      return !std::isfinite(part) ? 0 : part > 0 && !full_scale_ ? part + 1 : std::abs(part);
    };
    double peak = room(value);
    try {
      for (const std::uint64_t end = first_ + kMostSamples; first_ < end;) {
        for (const Complex<double>& later : chunk_.values)
          peak = std::max({peak, room(later.re), room(later.im)});
        if ((ahead_.empty() && !reader_->share_read()) || !next_chunk()) break;
      }
    } catch (const InputError&) {
      // The earlier fault is the one to tell.
    }
    return std::exp2(std::ceil(std::log2(peak)));
  }

  [[noreturn]] void refuse(std::size_t index, double value) {
    const std::string where = place(index);
    if (!std::isfinite(value)) {
      throw InputError(fmt::format("{}: {} is not a number that a sample can have", where,
                                   std::isnan(value) ? "NaN" : "infinity"));
    }
    const double range = range_from(value);
    if (full_scale_) {
      throw InputError(
          fmt::format("{}: {} is beyond the full scale of {}; use --full-scale {} or "
                      "--full-scale auto",
                      where, value, *full_scale_, range));
    }
    if (!is_whole(value)) {
      throw InputError(
          fmt::format("{}: {} is not whole, though the first {} samples are; say what "
                      "the values mean with --full-scale",
                      where, value, grouped(kDecidingSamples)));
    }
    const double needed = std::log2(range) + 1;
    const bool may_be_packed = reader_->traits().may_be_packed && needed <= 2 * bits_ + 1;
    throw InputError(fmt::format(
        "{}: {} does not fit {} bits; use {}--full-scale {}{}", where, value, bits_,
        needed <= FixedPoint::kMaxBits ? fmt::format("--data-bits {} or ", needed) : "", range,
        may_be_packed && needed > bits_ + 2
            ? "; if it holds re and im, use --packing re_high or --packing re_low"
            : ""));
  }

  std::string name_;
  std::unique_ptr<ValueReader> reader_;
  std::uint64_t skip_;
  int bits_;
  double limit_;                      // full scale, as a word
  std::optional<double> full_scale_;  // nothing for integers that are taken as they are
  bool copies_words_;
  bool decided_ = false;
  std::vector<std::string> warnings_;
  std::deque<ValueChunk> ahead_;
  ValueChunk chunk_;
  std::uint64_t first_ = 0;  // the number of the chunk's first sample
  std::size_t used_ = 0;
  std::uint64_t clipped_ = 0;
};

}  // namespace

std::unique_ptr<SampleSource> open_file_source(const FileSettings& settings, int bits) {
  std::optional<double> full_scale = settings.full_scale;
  if (settings.auto_scale) {
    settings.spool();
    const double peak = peak_of(*settings.read());
    full_scale = std::clamp(peak > 0 ? 2 * peak : 1, 1e-300, 1e300);
  }
  return std::make_unique<FileSource>(settings, full_scale, bits);
}

}  // namespace fftsim
