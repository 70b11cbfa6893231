#include "sim/measure/examination.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/fixed/simd.h"
#include "sim/base/exact_fft.h"
#include "sim/io/sample_source.h"

namespace fftsim {
namespace {

/// The bits that the samples of a frame take, with the sign.
int bits_used_by(const FrameInput& frame) {
  std::int32_t seen = 0;
  for (std::uint32_t n = 0; n < frame.settings.samples; ++n) {
    const auto [re, im] = frame.samples[n];
    seen |= (re ^ re >> 31) | (im ^ im >> 31);
  }
  return 1 + ceil_log2(std::int64_t{seen} + 1);
}

/// Whether each bin is the one at its place in `golden`.
bool are_placed(const Bin* bins, std::size_t count, const Bin* golden,
                const std::uint32_t* places) {
  using Parts [[gnu::aligned(8)]] = simd::Vector<std::int64_t, 2>;
  Parts difference = {};
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i)
    difference |= *reinterpret_cast<const Parts*>(&bins[i]) ^
                  *reinterpret_cast<const Parts*>(&golden[places[i]]);
  return (difference[0] | difference[1]) == 0;
}

}  // namespace

Examination::Examination(const Task& task)
    : task_(task),
      reference_(task.make_reference()),
      accuracy_(task.format.ports.output_bits),
      coefficient_noise_(reference_->coefficient_noise()) {
  if (!task.measures_source) return;
  of_residues_ = task.make_reference();
  source_.emplace(task.format.output_shape, task.is_qam);
  if (task.keeps_exact) source_->keep_constellation();
}

Examined Examination::examine(const Batch& batch) {
  Examined found;
  found.frames.reserve(batch.frames.size());
  const std::size_t stride = task_.format.longest_frame();
  Tally before = reference_->tally();

  // If one of the frames overflows, the golden model takes them again one by one, to tell which.
  bool is_done = reference_->golden_at_once(batch, golden_);
  if (is_done && reference_->tally().overflows() != before.overflows()) {
    is_done = false;
    before = reference_->tally();
  }
  golden_.resize(std::max(golden_.size(), stride));
  before_frame_ = before;

  batch.for_each([&](const FrameResult& frame) {
    Bin* const golden = &golden_[is_done ? found.frames.size() * frame.settings.bins : 0];
    examine(frame, golden, is_done ? Reference::Outcome() : reference_->golden(frame, golden),
            found);
  });
  found.findings.tally = reference_->tally().since(before);
  found.findings.coefficient_noise = coefficient_noise_;
  return found;
}

void Examination::examine(const FrameResult& frame, const Bin* golden, Reference::Outcome outcome,
                          Examined& found) {
  Findings& findings = found.findings;
  const std::size_t count = frame.settings.bins;
  const bool is_right =
      frame.beats == nullptr || agrees(frame, golden, outcome, findings.mismatches);
  const Bin* const output = is_right ? golden : output_.data();

  const Reference::Exact exact = reference_->exact(frame, ExactFft::make);
  double scale = frame.settings.scale;
  if (outcome.exponent != 0) scale = std::ldexp(scale, outcome.exponent);
  const double to_lsb = exact.factor / scale;
  const AccuracyMeter::FrameError error = accuracy_.measure(output, exact.bins, to_lsb, count);
  const double bound =
      exact.bound.absolute + exact.bound.relative * exact.norm.value_or(error.exact_norm());
  findings.error_bound_lsb = std::max(findings.error_bound_lsb, bound);
  if (!outcome.overflowed && error.largest > bound && !findings.excess)
    findings.excess = {frame.number, error.largest, bound};
  if (outcome.overflowed && error.largest > bound) findings.overflow_error += error.error_power;

  // Once the input is known not to be quiet, no more of it is looked at.
  if (findings.spare_input_bits >= Findings::kQuietBits) {
    findings.spare_input_bits =
        std::min(findings.spare_input_bits, task_.format.ports.input_bits - bits_used_by(frame));
  }

  const std::uint64_t overflows = outcome.overflowed ? count_overflows(frame, findings) : 0;
  found.frames.push_back(
      {{frame, scale, overflows, error},
       frame.settings.samples,
       source_ ? measure_source(frame, output, exact.bins, to_lsb) : SourcePowers()});
  if (task_.keeps_inputs)
    found.inputs.insert(found.inputs.end(), frame.samples, frame.samples + frame.settings.samples);
  if (task_.keeps_outputs) found.outputs.insert(found.outputs.end(), output, output + count);
  if (!task_.keeps_exact) return;
  for (std::size_t i = 0; i < count; ++i) found.exact.push_back(exact.bins[i] * to_lsb);
}

/// If the bins are not the golden ones, it leaves them in `output_`, in natural order.
bool Examination::agrees(const FrameResult& frame, const Bin* golden, Reference::Outcome outcome,
                         MismatchLog& log) {
  const Reference::Schedule& schedule = reference_->schedule(frame);
  const std::size_t lanes = task_.format.ports.lanes;
  const std::size_t beats = frame.frame.output_beats;
  const bool has_keep = task_.format.ports.has_keep;

  const bool is_right = are_placed(frame.bins, beats * lanes, golden, schedule.bins.data());
  if (!is_right) output_.resize(task_.format.longest_frame());

  for (std::size_t step = 0; step < beats; ++step) {
    const BeatRecord& beat = frame.beats[step];
    const auto expect = [&](const char* signal, auto expected, auto actual) {
      if (expected == actual) return;
      log.add([&] { return Mismatch{beat.clock, "output_port", signal, expected, actual}; });
    };
    const bool last = step + 1 == beats;
    expect("m_axis_tuser.index", schedule.indices[step], beat.index);
    expect("m_axis_tuser.exponent", outcome.exponent, beat.exponent);
    expect("m_axis_tlast", last && frame.frame.ends_packet, beat.last);
    if (has_keep) {
      const std::size_t kept = std::min(lanes, frame.settings.bins - step * lanes);
      expect("m_axis_tkeep", low_mask(static_cast<int>(kept)), beat.keep);
    }
    for (std::size_t lane = 0; !is_right && lane < lanes; ++lane) {
      const std::uint32_t place = schedule.bins[step * lanes + lane];
      const Bin& bin = output_[place] = frame.bins[step * lanes + lane];
      if (bin != golden[place])
        log.add([&] { return data_mismatch(beat.clock, lane, golden[place], bin); });
    }
    expect("m_axis_tuser.overflow", last && outcome.overflowed, beat.overflow);
  }
  return is_right;
}

/// Of a frame that has some. The tally lists the blocks as the data passes them.
std::uint64_t Examination::count_overflows(const FrameResult& frame, Findings& findings) {
  ++findings.overflowed_frames;
  const std::vector<WordTally>& words = reference_->tally().words;
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    total +=
        words[i].overflows - std::exchange(before_frame_.words[i].overflows, words[i].overflows);
    if (total == 0 || findings.first_overflow) continue;
    findings.first_overflow = {frame.number, words[i].block, std::nullopt};
    if (frame.beats != nullptr) findings.first_overflow->clock = frame.first_out();
  }
  return total;
}

// The transform is linear, so that of the source is that of the samples plus that of the residues.
SourcePowers Examination::measure_source(const FrameResult& frame, const Bin* output,
                                         const std::complex<double>* exact, double to_lsb) {
  const std::complex<double>* const lost =
      of_residues_->exact({frame.number, frame.settings, frame.residues}, ExactFft::make).bins;
  source_exact_.resize(frame.settings.bins);
  for (std::size_t i = 0; i < source_exact_.size(); ++i)
    source_exact_[i] = (exact[i] + lost[i] * kResidueUnit) * to_lsb;
  return source_->measure(frame.settings, output, source_exact_);
}

}  // namespace fftsim
