#include "sim/harness/frame_queue.h"

#include <algorithm>

namespace fftsim {

FrameQueue::FrameQueue(BatchChannel& channel, int lanes, int out_lanes, bool delivers)
    : channel_(channel), lanes_(lanes), out_lanes_(out_lanes), delivers_(delivers) {
  if (!has_frame(0)) return;
  frames_started_ = batches_.front()->first_frame;
  feed_next_batch();
  beats_of_first_ = entering_->output_beats;
}

bool FrameQueue::has_frame(std::uint64_t number) {
  while (number >= frames_fetched_ && !has_ended_) has_ended_ = !fetch();
  return number < frames_fetched_;
}

bool FrameQueue::fetch() {
  std::unique_ptr<Batch> batch = channel_.next();
  if (!batch) return false;
  const auto lanes = static_cast<std::uint32_t>(lanes_);
  const auto out_lanes = static_cast<std::uint32_t>(out_lanes_);
  std::size_t beats = 0;
  for (Frame& frame : batch->frames) {
    frame.input_beats = (frame.settings.samples + lanes - 1) / lanes;
    beats += frame.output_beats = (frame.settings.bins + out_lanes - 1) / out_lanes;
  }
  batch->beats.resize(beats);
  batch->bins.resize(beats * out_lanes_);
  frames_fetched_ = batch->end_frame();
  batches_.push_back(std::move(batch));
  if (batches_.size() == 1) drain_oldest();
  return true;
}

double FrameQueue::frames_done() const {
  const auto ratio = [](std::uint64_t part, std::uint64_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
  };
  const auto started = static_cast<double>(frames_started_);
  const double taken = step_ == 0 ? started : started - 1 + ratio(step_, input_beats_);
  return (taken + started * ratio(beats_given_, beats_promised_)) / 2;
}

void FrameQueue::enter(Frame* frame) {
  entering_ = frame;
  step_ = 0;
  input_beats_ = frame->input_beats;
  packet_beats_ = frame->ends_packet ? input_beats_ : 0;
}

void FrameQueue::start_frame(std::uint64_t clock) {
  if (beats_given_ >= beats_of_first_ &&
      (!std::exchange(is_steady_, true) || entering_ == &feeding_->frames.back())) {
    steady_mark_ = frames_started_;
  }
  entering_->first_in = clock;
  beats_promised_ += entering_->output_beats;
  ++frames_started_;
}

void FrameQueue::end_frame() {
  if (entering_ == &feeding_->frames.back()) return feed_next_batch();
  enter(entering_ + 1);
}

[[gnu::noinline]] void FrameQueue::feed_next_batch() {
  feeding_ = nullptr;
  entering_ = nullptr;
  step_ = 0;
  if (!is_empty() && !has_room()) retire();
  if (!has_frame(frames_started_)) return;
  feeding_ = std::find_if(batches_.rbegin(), batches_.rend(), [this](const auto& batch) {
               return batch->first_frame == frames_started_;
             })->get();
  next_samples_ = &feeding_->samples[feeding_->lead];
  enter(feeding_->frames.data());
}

[[gnu::noinline]] bool FrameQueue::retire() {
  if (batches_.front().get() == feeding_) return false;
  if (delivers_) channel_.deliver(std::move(batches_.front()));
  batches_.pop_front();
  if (!is_empty()) drain_oldest();
  return true;
}

void FrameQueue::drain_oldest() {
  Batch& batch = *batches_.front();
  next_bins_ = batch.bins.data();
  next_beat_ = batch.beats.data();
  end_of_beats_ = next_beat_ + batch.beats.size();
}

std::vector<std::uint64_t> FrameQueue::position(std::uint64_t clock) const {
  std::vector<std::uint64_t> place = {frames_started_, step_, beats_promised_ - beats_given_};
  for (const auto& batch : batches_) {
    for (auto frame = batch->first_frame; frame < std::min(batch->end_frame(), frames_started_);
         ++frame)
      place.push_back(clock - batch->frames[frame - batch->first_frame].first_in);
  }
  return place;
}

void FrameQueue::shift_clocks(std::uint64_t offset) {
  for (const auto& batch : batches_) {
    for (Frame& frame : batch->frames) frame.first_in += offset;
  }
}

void FrameQueue::abandon() {
  if (!is_empty()) {
    Batch& oldest = *batches_.front();
    std::size_t whole = 0;
    for (const BeatRecord* end = oldest.beats.data(); whole < oldest.frames.size(); ++whole) {
      if ((end += oldest.frames[whole].output_beats) > next_beat_) break;
    }
    oldest.frames.resize(whole);
    feeding_ = nullptr;
    batches_.resize(1);
    retire();
  }
  has_ended_ = true;
  entering_ = nullptr;
  end_of_beats_ = next_beat_ = nullptr;
  frames_fetched_ = beats_promised_ = 0;
}

}  // namespace fftsim
