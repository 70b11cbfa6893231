#include "sim/harness/stimulus.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// Enough that a slice of a run is long beside its warm-up, yet a few megabytes at most.
std::size_t frames_at_a_time(const StreamFormat& format) {
  constexpr std::size_t kLeastSamples = 1 << 17;
  constexpr std::size_t kLeastFrames = 32;
  constexpr std::size_t kMostSamples = 1 << 20;
  const std::size_t samples = format.longest_frame();
  std::size_t frames = 1;
  while (2 * frames * samples <= (frames < kLeastFrames ? kMostSamples : kLeastSamples))
    frames *= 2;
  return frames;
}

std::vector<SignalFrame> signal_frames(const StreamFormat& format) {
  std::vector<SignalFrame> frames;
  frames.reserve(format.plan.size());
  for (const FrameSettings& frame : format.plan)
    frames.push_back({frame.size, frame.strip, frame.inverse});
  return frames;
}

}  // namespace

Stimulus::Stimulus(StimulusSettings settings, StreamFormat format, bool restartable)
    : settings_(std::move(settings)),
      format_(std::move(format)),
      batch_frames_(frames_at_a_time(format_)) {
  if (settings_.file && restartable) settings_.file->spool();
  restart();
}

void Stimulus::restart() {
  const int bits = format_.ports.input_bits;
  source_ = settings_.file ? open_file_source(*settings_.file, bits)
                           : generate_signal(settings_.signal, signal_frames(format_), bits);
  at_ = {};
  at_.to_drop = settings_.skip;
  at_.repeated.resize(format_.repeated_samples());
  at_.repeated_residues.resize(rounds() ? at_.repeated.size() : 0);
  fill(first_);
  if (at_.frames > 0) return;
  const std::string name = source_->summary().source;
  if (at_.samples == 0) throw InputError(name + ": the file is empty: it has no samples");
  throw InputError(fmt::format("{}: it has {}, and --skip {} leaves none", name,
                               counted(at_.samples, "sample"), settings_.skip));
}

bool Stimulus::read(Batch& batch) {
  if (first_.frames.empty()) {
    fill(batch);
  } else {
    batch = std::exchange(first_, {});
  }
  return !batch.frames.empty();
}

void Stimulus::fill(Batch& batch) {
  batch.first_frame = at_.frames;
  batch.frames.clear();
  batch.lead = at_.repeated.size();
  std::size_t used = batch.lead;
  for (; at_.frames != settings_.frames && batch.frames.size() < batch_frames_; ++at_.frames) {
    const FrameSettings& frame = format_.plan[at_.entry];
    const std::size_t end = used + frame.samples;
    if (batch.samples.size() < end) {
      batch.samples.resize(end);
      batch.residues.resize(rounds() ? end : 0);
    }
    if (!cut(frame.samples, &batch.samples[used],
             batch.residues.empty() ? nullptr : &batch.residues[used])) {
      break;
    }
    batch.frames.push_back({frame, !format_.ports.has_keep});
    if (++at_.entry == format_.plan.size()) at_.entry = 0;
    used = end;
  }
  if (batch.frames.empty()) return;

  const auto repeat = [used](std::vector<Sample>& repeated, Sample* values) {
    std::copy(repeated.begin(), repeated.end(), values);
    if (!repeated.empty()) repeated.assign(values + used - repeated.size(), values + used);
  };
  repeat(at_.repeated, batch.samples.data());
  repeat(at_.repeated_residues, batch.residues.data());
  if (format_.ports.has_keep) end_packet(batch.frames.back());
}

bool Stimulus::cut(std::size_t length, Sample* samples, Sample* residues) {
  while (at_.to_drop > 0 && !at_.ended)
    at_.to_drop -= take(samples, std::min<std::uint64_t>(at_.to_drop, length), nullptr);
  const std::uint64_t hop = settings_.hop.value_or(length);
  const std::size_t early = at_.carried.size();
  const std::size_t got =
      take(samples + early, length - early, residues != nullptr ? residues + early : nullptr);
  if (got == 0 && (early == 0 || hop < length)) return false;
  at_.last_length = length;
  at_.padding = length - early - got;
  at_.to_drop = hop - std::min<std::uint64_t>(hop, length);
  const auto complete = [&](Sample* values, std::vector<Sample>& carried) {
    std::copy(carried.begin(), carried.end(), values);
    std::fill_n(values + early + got, at_.padding, Sample{});
    carried.assign(values + std::min<std::uint64_t>(hop, length), values + length);
  };
  complete(samples, at_.carried);
  if (residues != nullptr) complete(residues, at_.carried_residues);
  return true;
}

// Only a look at the next sample shows whether a frame is the last.
void Stimulus::end_packet(Frame& last) {
  if (Sample next, residue;
      at_.frames != settings_.frames && take(&next, 1, rounds() ? &residue : nullptr) == 1) {
    at_.carried = {next};
    at_.carried_residues = {residue};
    return;
  }
  last.ends_packet = true;
  last.settings.samples -= at_.padding;
  last.settings.bins -= std::exchange(at_.padding, 0);
}

std::size_t Stimulus::take(Sample* samples, std::size_t count, Sample* residues) {
  const std::size_t got = at_.ended ? 0 : source_->read(samples, count, residues);
  at_.samples += got;
  at_.ended = at_.ended || got < count;
  return got;
}

std::optional<double> Stimulus::expected_frames() const {
  std::optional<double> frames = settings_.frames;
  if (const std::optional<double> samples = source_->expected_samples()) {
    double hops = 0;
    for (const FrameSettings& frame : format_.plan)
      hops += static_cast<double>(settings_.hop.value_or(frame.samples));
    const double whole = std::ceil((*samples - static_cast<double>(settings_.skip)) / hops *
                                   static_cast<double>(format_.plan.size()));
    frames = std::min(whole, frames.value_or(whole));
  }
  return frames;
}

InputSummary Stimulus::summary() const {
  InputSummary summary = source_->summary();
  summary.samples = at_.samples;
  if (at_.padding > 0) {
    summary.notes.push_back(fmt::format("the last frame has {} and is zero-padded to {}",
                                        counted(at_.last_length - at_.padding, "sample"),
                                        at_.last_length));
  }
  if (at_.ended && settings_.frames && at_.frames < *settings_.frames) {
    summary.notes.push_back(fmt::format("{} ends after {} of the {} asked for", summary.source,
                                        grouped(at_.frames), counted(*settings_.frames, "frame")));
  }
  return summary;
}

}  // namespace fftsim
