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

std::size_t Framer::read(Sample* frames, std::size_t count, Sample* residues) {
  std::size_t made = 0;
  for (std::size_t at = 0; made < count && frames_ != framing_.frames; at += framing_.size) {
    if (!read_frame(frames + at, residues != nullptr ? residues + at : nullptr)) break;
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

bool Framer::read_frame(Sample* frame, Sample* residues) {
  const std::size_t size = framing_.size;
  const std::size_t hop = std::min<std::uint64_t>(framing_.hop, size);
  drop(frames_ == 0 ? framing_.skip : framing_.hop - hop, frame);

  const std::size_t early = carried_.samples.size();
  const std::size_t got =
      take(frame + early, size - early, residues != nullptr ? residues + early : nullptr);
  if (got == 0 && (early == 0 || hop < size)) return false;
  padding_ = size - early - got;
  const auto complete = [&](Sample* values, std::vector<Sample>& carried) {
    std::copy(carried.begin(), carried.end(), values);
    std::fill_n(values + early + got, padding_, Sample{});
    carried.assign(values + hop, values + size);
  };
  complete(frame, carried_.samples);
  if (residues != nullptr) complete(residues, carried_.residues);
  return true;
}

std::size_t Framer::final_samples() {
  if (!framing_.is_stream) return 0;
  if (Sample next, residue; carried_.samples.empty() && frames_ != framing_.frames &&
                            take(&next, 1, rounds() ? &residue : nullptr) == 1) {
    carried_ = {{next}, {residue}};
  }
  return carried_.samples.empty() ? framing_.size - padding_ : 0;
}

std::size_t Framer::take(Sample* samples, std::size_t count, Sample* residues) {
  const std::size_t got = ended_ ? 0 : source_->read(samples, count, residues);
  samples_ += got;
  ended_ = got < count;
  return got;
}

void Framer::drop(std::uint64_t count, Sample* scratch) {
  while (count > 0 && !ended_)
    count -= take(scratch, std::min<std::uint64_t>(count, framing_.size), nullptr);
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
