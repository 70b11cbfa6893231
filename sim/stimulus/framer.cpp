#include "sim/stimulus/framer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {

Framer::Framer(std::unique_ptr<SampleSource> source, const Framing& framing)
    : source_(std::move(source)), framing_(framing) {}

std::size_t Framer::read(Sample* frames, std::size_t count) {
  std::size_t made = 0;
  while (made < count && frames_ != framing_.frames && read_frame(frames + made * framing_.size)) {
    ++made;
    ++frames_;
  }
  if (frames_ == 0 && samples_ == 0)
    throw InputError(source_->summary().source + ": the file is empty: it has no samples");
  if (frames_ == 0) {
    throw InputError(fmt::format("{}: it has {}, and --skip {} leaves none",
                                 source_->summary().source, counted(samples_, "sample"),
                                 framing_.skip));
  }
  return made;
}

bool Framer::read_frame(Sample* frame) {
  const std::size_t size = framing_.size;
  drop(frames_ == 0 ? framing_.skip : framing_.hop - std::min<std::uint64_t>(framing_.hop, size),
       frame);

  Sample* const fresh = std::copy(overlap_.begin(), overlap_.end(), frame);
  const std::size_t wanted = size - overlap_.size();
  const std::size_t early = ahead_ ? 1 : 0;
  if (ahead_) *fresh = *ahead_;
  ahead_.reset();
  const std::size_t got = early + take(fresh + early, wanted - early);
  if (got == 0) return false;
  padding_ = wanted - got;
  std::fill_n(fresh + got, padding_, Sample{});
  if (framing_.hop < size) overlap_.assign(frame + framing_.hop, frame + size);
  return true;
}

std::size_t Framer::final_samples() {
  if (!framing_.is_stream) return 0;
  if (Sample next; !ahead_ && frames_ != framing_.frames && take(&next, 1) == 1) ahead_ = next;
  return ahead_ ? 0 : framing_.size - padding_;
}

std::size_t Framer::take(Sample* samples, std::size_t count) {
  const std::size_t got = ended_ ? 0 : source_->read(samples, count);
  samples_ += got;
  ended_ = got < count;
  return got;
}

void Framer::drop(std::uint64_t count, Sample* scratch) {
  while (count > 0 && !ended_)
    count -= take(scratch, std::min<std::uint64_t>(count, framing_.size));
}

std::optional<double> Framer::expected_frames() const {
  std::optional<double> frames = framing_.frames;
  if (const std::optional<double> samples = source_->expected_samples()) {
    const double whole = std::ceil((*samples - static_cast<double>(framing_.skip)) /
                                   static_cast<double>(framing_.hop));
    frames = std::min(whole, frames.value_or(whole));
  }
  return frames;
}

InputSummary Framer::summary() const {
  InputSummary summary = source_->summary();
  summary.samples = samples_;
  if (padding_ > 0 && !framing_.is_stream) {
    summary.notes.push_back(fmt::format("the last frame has {} and is zero-padded to {}",
                                        counted(framing_.size - padding_, "sample"),
                                        framing_.size));
  }
  if (ended_ && framing_.frames && frames_ < *framing_.frames) {
    summary.notes.push_back(fmt::format("{} ends after {} of the {} asked for", summary.source,
                                        grouped(frames_), counted(*framing_.frames, "frame")));
  }
  return summary;
}

}  // namespace fftsim
