#include "sim/harness/axi_stream.h"

#include <algorithm>
#include <string>
#include <utility>

namespace fftsim {

AxiStream::AxiStream(const StreamFormat& format, std::vector<Reconfiguration> tables)
    : Protocol(format.ports.lanes, format.patience),
      has_keep_(format.ports.has_keep),
      tables_(std::move(tables)) {}

void AxiStream::reset() {
  inputs_ = {};
  inputs_.reset = true;
  tables_done_ = next_address_ = 0;
  is_offering_ = is_stalled_ = false;
  faults_ = {};
}

void AxiStream::drive(std::uint64_t clock, const OutputPins& out) {
  if (out.tlast_error) fault(clock, "input_port", "tlast_error", true);
  if (out.settings_error) fault(clock, "input_port", "settings_error", true);
  if (out.valid && !frames_->is_owed()) fault(clock, "output_port", "m_axis_tvalid", true);
  if (is_stalled_) check_held(clock, out);

  const bool gap = !is_offering_ && has_gap();
  InputPins& in = inputs_ = {};
  in.cfg = host_write(out.cfg_ready);
  in.valid = frames_->has_input() && !gap && !awaits_table();
  if (in.valid) offer();
  if (has_keep_) in.keep = kept_lanes();
  in.ready = !has_stall();
  if (in.ready && !gap && !in.cfg.valid) ++idle_clocks_;
}

void AxiStream::transfer(std::uint64_t clock, const OutputPins& out) {
  is_steady_ = inputs_.valid && !inputs_.cfg.commit && next_table() == nullptr &&
               frames_->delivers() && has_whole_beats();
  move_beats(clock, out);
  check_patience(clock);
}

FFTSIM_INLINE_CALLEES void AxiStream::stream_with_pauses(std::uint64_t clock,
                                                         const OutputPins& out) {
  if (is_stalled_) check_held(clock, out);
  InputPins& in = inputs_;
  in.valid = is_offering_ || !has_gap();
  in.ready = !has_stall();
  offer();
  in.samples = in.valid ? in.samples : kSilence.data();
  in.settings = in.valid ? in.settings : &kNoFrame;
  in.last &= in.valid;
  idle_clocks_ += in.valid && in.ready ? 1 : 0;
  move_beats(clock, out);
}

inline void AxiStream::move_beats(std::uint64_t clock, const OutputPins& out) {
  const InputPins& in = inputs_;
  is_offering_ = in.valid && !out.ready;
  is_stalled_ = out.valid && !in.ready;
  is_waiting_ = is_offering_ && !is_stalled_;
  if (is_stalled_) {
    held_ = record_of(clock, out);
    copy_lanes(out, held_bins_.data());
  } else if (out.valid && frames_->is_owed() && !receive(clock, out)) {
    return give_up(clock);
  }
  if (in.valid && out.ready) accept(clock);
}

// AXI4-Stream lets no part of a beat change until the sink has taken it.
inline void AxiStream::check_held(std::uint64_t clock, const OutputPins& out) {
  const BeatRecord beat = record_of(clock, out);
  bool is_held = out.valid && beat.index == held_.index && beat.last == held_.last &&
                 beat.overflow == held_.overflow && beat.exponent == held_.exponent &&
                 beat.keep == held_.keep;
  for (int lane = 0; lane < lanes_; ++lane) is_held = is_held && out.bins[lane] == held_bins_[lane];
  if (!is_held) name_changes(clock, out);
}

[[gnu::noinline]] void AxiStream::name_changes(std::uint64_t clock, const OutputPins& out) {
  const auto expect = [&](const char* signal, std::int64_t held, std::int64_t now) {
    if (held == now) return;
    faults_.add([&] {
      return Mismatch{clock, "output_port", std::string(signal) + " in a stall", held, now};
    });
  };
  expect("m_axis_tvalid", 1, out.valid ? 1 : 0);
  if (!out.valid) return;
  expect("m_axis_tuser.index", held_.index, out.index);
  expect("m_axis_tuser.overflow", held_.overflow ? 1 : 0, out.overflow ? 1 : 0);
  expect("m_axis_tuser.exponent", held_.exponent, out.exponent);
  expect("m_axis_tlast", held_.last ? 1 : 0, out.last ? 1 : 0);
  expect("m_axis_tkeep", held_.keep, out.keep);
  for (int lane = 0; lane < lanes_; ++lane) {
    expect("m_axis_tdata", held_bins_[lane].re, out.bins[lane].re);
    expect("m_axis_tdata", held_bins_[lane].im, out.bins[lane].im);
  }
}

std::uint16_t AxiStream::kept_lanes() const {
  if (!inputs_.valid || !frames_->ends_frame()) return low_mask(lanes_);
  return low_mask(static_cast<int>(inputs_.settings->samples - 1) % lanes_ + 1);
}

// The host writes each table as soon as the core lets it, and commits it once the frame before
// has started. The source holds the table's first frame back until then.
TableWrite AxiStream::host_write(bool cfg_ready) {
  TableWrite write;
  const Reconfiguration* const change = next_table();
  if (change == nullptr || !cfg_ready) return write;
  if (next_address_ < change->table.size()) {
    write.valid = true;
    write.address = next_address_;
    write.data = change->table[next_address_++];
  } else if (frames_->has_input() && awaits_table()) {
    write.commit = true;
    next_address_ = 0;
    ++tables_done_;
  }
  return write;
}

bool AxiStream::awaits_table() const {
  return next_table() != nullptr && frames_->starts_frame() &&
         next_table()->frame <= frames_->frames_started();
}

void AxiStream::fault(std::uint64_t clock, const char* block, const char* signal, bool actual) {
  faults_.add([&] { return Mismatch{clock, block, signal, actual ? 0 : 1, actual ? 1 : 0}; });
}

// Either a beat has come too early, or none has come for too long.
void AxiStream::give_up(std::uint64_t clock) {
  fault(clock, "output_port", "m_axis_tvalid", idle_clocks_ == 0);
  Protocol::give_up(clock);
}

}  // namespace fftsim
