#include "sim/engines/traffic.h"

#include <algorithm>
#include <utility>

namespace fftsim {

Traffic::Traffic(const StreamFormat& format, const TrafficSettings& settings, BatchChannel& channel,
                 bool deliver)
    : format_(format),
      settings_(settings),
      channel_(channel),
      deliver_(deliver),
      lanes_(format.ports.lanes),
      input_beats_(format.input_beats()),
      output_beats_(format.output_beats()),
      marked_beats_(format.ports.is_stream ? 0 : input_beats_),
      gaps_(settings.seed, Random::kGaps),
      stalls_(settings.seed, Random::kStalls) {
  fetch();
}

// Most clocks of most runs just move the beats that the core is ready for, so they have a short
// way.
void Traffic::plan(std::uint64_t clock, const OutputPins& out, InputPins& in) {
  steady_mark_.reset();
  if (!streams(out)) return plan_in_full(clock, out, in);
  in.samples = next_samples_;
  in.last = input_step_ + 1 == marked_beats_;
  ++idle_clocks_;
  if (out.valid) receive(clock, out);
  if (out.ready) accept(clock);
}

inline bool Traffic::streams(const OutputPins& out) const {
  return smooth_ && !out.tlast_error &&
         (out.valid ? beats_owed_ > 0 : idle_clocks_ < format_.patience);
}

[[gnu::noinline]] void Traffic::plan_in_full(std::uint64_t clock, const OutputPins& out,
                                             InputPins& in) {
  if (out.tlast_error) fault(clock, "input_port", "tlast_error", true);
  if (out.valid && beats_owed_ == 0) fault(clock, "output_port", "m_axis_tvalid", true);

  if (stalled_) check_held(clock, out);

  in.cfg = host_write(out.cfg_ready);
  const bool gap = !offering_ && gaps_.chance(settings_.gaps);
  in.valid = feeding_ != nullptr && !gap && !awaits_table();
  in.samples = in.valid ? next_samples_ : kSilence.data();
  in.last = in.valid && input_step_ + 1 == marked_beats_;
  if (format_.ports.is_stream) mark_stream(in);
  in.ready = !stalls_.chance(settings_.stalls);
  offering_ = in.valid && !out.ready;
  stalled_ = out.valid && !in.ready;
  if (stalled_) hold(out);

  smooth_ = in.valid && !in.cfg.commit && settings_.gaps == 0 && settings_.stalls == 0 &&
            next_table_ == settings_.reconfigurations.size() && final_beat_ == nullptr;

  if (in.ready && !gap && !in.cfg.valid) ++idle_clocks_;
  if (out.valid && in.ready && beats_owed_ > 0) receive(clock, out);
  if (in.valid && out.ready) next_samples_ == final_beat_ ? accept_final(clock) : accept(clock);
  if (idle_clocks_ > format_.patience && !finished()) give_up(clock);
}

void Traffic::hold(const OutputPins& out) {
  held_beat_ = {0, out.index, out.last, out.overflow, static_cast<std::uint16_t>(out.keep)};
  held_bins_.assign(&out.bins[0], &out.bins[0] + lanes_);
}

// AXI4-Stream lets no part of a beat change until the sink has taken it.
void Traffic::check_held(std::uint64_t clock, const OutputPins& out) {
  const auto expect = [&](const char* signal, std::int64_t held, std::int64_t now) {
    if (held == now) return;
    faults_.add([&] {
      return Mismatch{clock, "output_port", std::string(signal) + " in a stall", held, now};
    });
  };
  expect("m_axis_tvalid", 1, out.valid ? 1 : 0);
  if (!out.valid) return;
  expect("m_axis_tuser.index", held_beat_.index, out.index);
  expect("m_axis_tuser.overflow", held_beat_.overflow ? 1 : 0, out.overflow ? 1 : 0);
  expect("m_axis_tlast", held_beat_.last ? 1 : 0, out.last ? 1 : 0);
  expect("m_axis_tkeep", held_beat_.keep, out.keep);
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    expect("m_axis_tdata", held_bins_[lane].re, out.bins[lane].re);
    expect("m_axis_tdata", held_bins_[lane].im, out.bins[lane].im);
  }
}

void Traffic::mark_stream(InputPins& in) const {
  in.last = in.valid && next_samples_ == final_beat_;
  const std::size_t kept = in.last ? (feeding_->final_samples - 1) % lanes_ + 1 : lanes_;
  in.keep = low_mask(static_cast<int>(kept));
}

[[gnu::noinline]] void Traffic::fetch() {
  std::unique_ptr<Batch> batch = channel_.next();
  feeding_ = batch.get();
  smooth_ = false;
  if (!batch) return;
  batch->start_clocks.resize(batch->frames);
  batch->bins.resize(batch->frames * format_.frame_bins);
  std::size_t beats = batch->frames * output_beats_;
  if (batch->final_samples > 0) {
    beats -= (format_.frame_samples - batch->final_samples) / lanes_;
    final_beat_ = &batch->samples[(beats - 1) * lanes_];
  }
  batch->beats.resize(beats);
  next_samples_ = batch->samples.data();
  in_flight_.push_back(std::move(batch));
  if (in_flight_.size() == 1) drain_oldest();
}

void Traffic::drain_oldest() {
  Batch& batch = *in_flight_.front();
  next_bins_ = batch.bins.data();
  next_beat_ = batch.beats.data();
  end_of_beats_ = next_beat_ + batch.beats.size();
}

// The host writes each table as soon as the core lets it, and commits it once the frame before
// has started. The source holds the table's first frame back until then.
TableWrite Traffic::host_write(bool cfg_ready) {
  TableWrite write;
  if (next_table_ == settings_.reconfigurations.size() || !cfg_ready) return write;
  const Reconfiguration& change = settings_.reconfigurations[next_table_];
  if (next_address_ < change.table.size()) {
    write.valid = true;
    write.address = next_address_;
    write.data = change.table[next_address_++];
  } else if (frames_started_ >= change.frame && feeding_ != nullptr && input_step_ == 0) {
    write.commit = true;
    next_address_ = 0;
    ++next_table_;
  }
  return write;
}

bool Traffic::awaits_table() const {
  return input_step_ == 0 && next_table_ < settings_.reconfigurations.size() &&
         settings_.reconfigurations[next_table_].frame <= frames_started_;
}

inline void Traffic::accept(std::uint64_t clock) {
  if (hung_) return;
  idle_clocks_ = 0;
  if (input_step_ == 0) start_frame(clock);
  next_samples_ += lanes_;
  if (++input_step_ < input_beats_) return;
  input_step_ = 0;
  if (frames_started_ == feeding_->first_frame + feeding_->frames) fetch();
}

// A stream gives as many beats as it takes, so its last frame may owe fewer.
void Traffic::accept_final(std::uint64_t clock) {
  if (hung_) return;
  idle_clocks_ = 0;
  if (input_step_ == 0) start_frame(clock);
  beats_owed_ -= input_beats_ - 1 - std::exchange(input_step_, 0);
  feeding_ = nullptr;
}

void Traffic::start_frame(std::uint64_t clock) {
  const std::uint64_t in_batch = frames_started_ - feeding_->first_frame;
  const bool full = beats_owed_ + output_beats_ <= frames_started_ * output_beats_;
  if (full && (!std::exchange(steady_, true) || in_batch + 1 == feeding_->frames)) {
    steady_mark_ = frames_started_;
  }
  feeding_->start_clocks[in_batch] = clock;
  ++frames_started_;
  beats_owed_ += output_beats_;
}

inline void Traffic::receive(std::uint64_t clock, const OutputPins& out) {
  idle_clocks_ = 0;
  --beats_owed_;
  const std::size_t lanes = lanes_;
  Bin* const bins = std::exchange(next_bins_, next_bins_ + lanes);
  // Field by field, since one load of both flags would have to wait for their two stores.
  BeatRecord& beat = *next_beat_++;
  beat.clock = clock;
  beat.index = out.index;
  beat.last = out.last;
  beat.overflow = out.overflow;
  beat.keep = out.keep;
  // A call of memcpy would cost more than the copy.
#pragma GCC unroll 16
  for (std::size_t lane = 0; lane < kMaxLanes; ++lane) {
    if (lane == lanes) break;
    bins[lane] = out.bins[lane];
  }
  if (next_beat_ == end_of_beats_) finish_batch(clock);
}

[[gnu::noinline]] void Traffic::finish_batch(std::uint64_t clock) {
  // A core that gives all its results before it has all its input is broken.
  if (in_flight_.front().get() == feeding_) return give_up(clock);
  if (deliver_) channel_.deliver(std::move(in_flight_.front()));
  in_flight_.pop_front();
  if (!in_flight_.empty()) drain_oldest();
}

void Traffic::fault(std::uint64_t clock, const char* block, const char* signal, bool actual) {
  faults_.add([&] { return Mismatch{clock, block, signal, actual ? 0 : 1, actual ? 1 : 0}; });
}

void Traffic::give_up(std::uint64_t clock) {
  hung_ = true;
  smooth_ = false;
  fault(clock, "output_port", "m_axis_tvalid", idle_clocks_ == 0);
  in_flight_.front()->frames = (next_beat_ - in_flight_.front()->beats.data()) / output_beats_;
  in_flight_.front()->final_samples = 0;
  if (deliver_) channel_.deliver(std::make_unique<Batch>(*in_flight_.front()));
  feeding_ = nullptr;
  beats_owed_ = 0;
}

}  // namespace fftsim
