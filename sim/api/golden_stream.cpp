#include "sim/api/golden_stream.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/api/words.h"
#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

fftsim_frame frame_of(const FrameSettings& settings, Reference::Outcome outcome) {
  return {settings.word,
          std::ldexp(settings.scale, outcome.exponent),
          settings.size,
          settings.samples,
          settings.bins,
          settings.prefix,
          settings.strip,
          settings.inverse ? 1 : 0,
          outcome.overflowed ? 1 : 0,
          outcome.exponent};
}

}  // namespace

GoldenStream::GoldenStream(std::shared_ptr<const Design> design) {
  follow(std::move(design));
  rewind();
}

void GoldenStream::follow(std::shared_ptr<const Design> design) {
  require_whole_frames();
  format_ = design->format();
  reference_ = nullptr;
  design_ = std::move(design);
}

void GoldenStream::rewind() {
  at_ = {0, std::vector<Sample>(format_.repeated_samples())};
  pushed_.clear();
  waiting_.clear();
}

void GoldenStream::require_whole_frames() const {
  if (pushed_.empty()) return;
  throw InputError(fmt::format("frame {} has only {} so far; push the rest, or rewind", at_.frame,
                               counted(pushed_.size() / 2, "sample")));
}

fftsim_frame GoldenStream::next_frame(std::uint64_t ahead) const {
  return frame_of(settings_of(at_.frame + ahead), {});
}

GoldenStream::Extent GoldenStream::measure(std::size_t samples) const {
  std::size_t plan_samples = 0;
  std::size_t plan_bins = 0;
  // A long plan is summed up only if the samples may get through it.
  for (std::size_t i = 0; i < format_.plan.size() && plan_samples <= samples; ++i) {
    plan_samples += format_.plan[i].samples;
    plan_bins += format_.plan[i].bins;
  }
  const std::size_t rounds = samples / plan_samples;
  Extent extent = {rounds * format_.plan.size(), rounds * plan_bins};
  for (std::size_t left = samples - rounds * plan_samples; left > 0; ++extent.frames) {
    const FrameSettings& frame = settings_of(at_.frame + extent.frames);
    if (left < frame.samples && !format_.ports.has_keep) {
      throw InputError(
          fmt::format("the input has {}, which leaves {} for a frame of {}; give "
                      "whole frames",
                      counted(samples, "sample"), grouped(left), frame.samples));
    }
    extent.bins += left < frame.samples ? left : frame.bins;
    left -= std::min<std::size_t>(left, frame.samples);
  }
  return extent;
}

template <class In, class Out>
void GoldenStream::transform(const In* parts, std::size_t count, Out* bins, std::size_t room,
                             fftsim_frame* frames) {
  require_whole_frames();
  if (const std::size_t needed = measure(count).bins; room < needed)
    throw InputError(fmt::format("there is room for {}, not {}", counted(room, "bin"), needed));
  if (!reference_) reference_ = design_->reference();

  const int bits = format_.ports.input_bits;
  Position at = at_;
  for (std::size_t done = 0; done < count;) {
    const std::size_t taken = cut_batch(at, count - done);
    Sample* const samples = &batch_.samples[batch_.lead];
    if (!to_samples(parts + 2 * done, taken, bits, samples)) {
      for (std::size_t i = 2 * done; i < 2 * count; ++i)
        require_word(parts[i], bits, "sample", i / 2, i % 2 == 1);
    }
    const std::size_t given = transform_batch(frames);
    from_bins(bins_.data(), given, bins);

    done += taken;
    bins += 2 * given;
    if (frames != nullptr) frames += batch_.frames.size();
    at.frame = batch_.end_frame();
    at.repeated.assign(samples + taken - batch_.lead, samples + taken);
    if (batch_.frames.back().ends_packet) at.repeated.assign(batch_.lead, {});
  }
  at_ = std::move(at);
}

template void GoldenStream::transform(const std::int32_t*, std::size_t, std::int64_t*, std::size_t,
                                      fftsim_frame*);
template void GoldenStream::transform(const double*, std::size_t, double*, std::size_t,
                                      fftsim_frame*);

// A batch stays in the processor's cache, unless it takes more to fill a vector with frames.
std::size_t GoldenStream::cut_batch(const Position& at, std::size_t samples_left) {
  constexpr std::size_t kLeastSamples = 1 << 13;
  constexpr std::size_t kMostSamples = 1 << 19;
  constexpr std::size_t kVectorFrames = 8;
  batch_.first_frame = at.frame;
  batch_.frames.clear();
  std::size_t taken = 0;
  while (taken < std::min(samples_left, kMostSamples) &&
         (taken < kLeastSamples || batch_.frames.size() % kVectorFrames != 0)) {
    Frame frame = {settings_of(batch_.end_frame()), false};
    if (samples_left - taken < frame.settings.samples) {
      frame.settings.samples = frame.settings.bins = samples_left - taken;
      frame.ends_packet = true;
    }
    taken += frame.settings.samples;
    batch_.frames.push_back(frame);
  }
  batch_.lead = at.repeated.size();
  batch_.samples.resize(batch_.lead + taken);
  std::copy(at.repeated.begin(), at.repeated.end(), batch_.samples.begin());
  return taken;
}

std::size_t GoldenStream::transform_batch(fftsim_frame* frames) {
  const std::uint64_t overflows = reference_->tally().overflows();
  // Only one by one do the frames tell which of them overflows.
  const bool is_done = reference_->golden_at_once(batch_, bins_) &&
                       (frames == nullptr || reference_->tally().overflows() == overflows);
  const std::vector<Reference::Outcome> outcomes =
      is_done ? std::vector<Reference::Outcome>(batch_.frames.size())
              : reference_->golden_in_turn(batch_, format_.longest_frame(), bins_);
  std::size_t given = 0;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const FrameSettings& settings = batch_.frames[i].settings;
    given += settings.bins;
    if (frames != nullptr) frames[i] = frame_of(settings, outcomes[i]);
  }
  return given;
}

void GoldenStream::push(const Bin& sample, bool ends_stream) {
  const std::size_t number = pushed_.size() / 2;
  const int bits = format_.ports.input_bits;
  require_word(static_cast<double>(sample.re), bits, "sample", number, false);
  require_word(static_cast<double>(sample.im), bits, "sample", number, true);
  const bool ends_frame = ends_stream || number + 1 == settings_of(at_.frame).samples;
  const std::size_t count = ends_frame ? measure(number + 1).bins : 0;
  pushed_.push_back(static_cast<std::int32_t>(sample.re));
  pushed_.push_back(static_cast<std::int32_t>(sample.im));
  if (!ends_frame) return;

  const std::vector<std::int32_t> parts = std::exchange(pushed_, {});
  std::vector<std::int64_t> bins(2 * count);
  fftsim_frame frame = {};
  transform(parts.data(), number + 1, bins.data(), count, &frame);
  for (std::size_t i = 0; i < count; ++i)
    waiting_.push_back({{bins[2 * i], bins[2 * i + 1]}, {frame.overflowed != 0, frame.exponent}});
  if (ends_stream) at_.repeated.assign(at_.repeated.size(), {});
}

GoldenStream::WaitingBin GoldenStream::pop() {
  if (waiting_.empty()) throw InputError("no bin is waiting; push a whole frame first");
  const WaitingBin first = waiting_.front();
  waiting_.pop_front();
  return first;
}

}  // namespace fftsim
