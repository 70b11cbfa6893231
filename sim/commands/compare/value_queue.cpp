#include "sim/commands/compare/value_queue.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/base/text.h"

namespace fftsim {

ValueQueue::ValueQueue(const SampleFile& file, std::optional<int> bits)
    : name_(file.name()), bits_(bits), skip_(file.layout.skip), reader_(file.read()) {}

bool ValueQueue::hold(std::size_t count) {
  while (held_.size() < count && !ended_) {
    ended_ = !reader_->read(chunk_);
    if (ended_) break;
    for (std::uint64_t i = skip_ - std::min(skip_, read_); i < chunk_.values.size(); ++i)
      held_.emplace_back(signed_value(chunk_.values[i].re, i),
                         signed_value(chunk_.values[i].im, i));
    read_ += chunk_.values.size();
  }
  return held_.size() >= count;
}

double ValueQueue::signed_value(double value, std::size_t index) {
  if (!(std::abs(value) < 1e60)) {
    throw InputError(chunk_.place(name_, read_, index) +
                     ": NaN, infinity or a value beyond 1e60 is not a sample");
  }
  has_positive_ = has_positive_ || value > 0;
  has_negative_ = has_negative_ || value < 0;
  if (!bits_ || value != std::floor(value)) return value;
  const double half = std::ldexp(0.5, *bits_);
  is_unsigned_ = is_unsigned_ || value >= half;
  if (value < -half || value >= 2 * half || (is_unsigned_ && has_negative_)) {
    throw InputError(fmt::format("{}: with {:.0f}, the values do not fit {} bits; give more",
                                 chunk_.place(name_, read_, index), value, *bits_));
  }
  return value >= half ? value - 2 * half : value;
}

std::uint64_t ValueQueue::drop(std::uint64_t count) {
  std::uint64_t dropped = 0;
  while (dropped < count && hold(1)) {
    const std::size_t now = std::min<std::uint64_t>(count - dropped, held_.size());
    held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(now));
    dropped += now;
  }
  return dropped;
}

void ValueQueue::pad_last_frame(std::size_t size, Remarks& remarks) {
  const std::size_t rest = held_.size() % size;
  remarks.notes.push_back("the input's last frame has " + counted(rest, "sample") +
                          " and is zero-padded");
  held_.resize(held_.size() - rest + size);
}

InputSummary ValueQueue::summary() const {
  InputSummary summary{name_, reader_->description(), read_, 0, {}, reader_->doubts()};
  summary.sample_rate = traits().sample_rate;
  if (is_unsigned_) summary.read_as += ", unsigned words as two's complement";
  if (const FileTraits file = traits(); file.unknown_samples > 0) {
    summary.notes.push_back(fmt::format("{}: {} with unknown bits skipped", file.unknown_place,
                                        counted(file.unknown_samples, "leading sample")));
  }
  return summary;
}

}  // namespace fftsim
