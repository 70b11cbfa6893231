#include "sim/measure/checker.h"

#include <algorithm>
#include <utility>

#include "sim/io/sample_source.h"

namespace fftsim {

Checker::Checker(StreamFormat format, std::unique_ptr<Reference> reference, FrameRecorder& recorder)
    : format_(std::move(format)),
      reference_(std::move(reference)),
      recorder_(recorder),
      accuracy_(format_.ports.output_bits) {
  for (const FrameSettings& frame : format_.plan)
    golden_.resize(std::max<std::size_t>(golden_.size(), frame.bins));
  output_ = golden_;
}

void Checker::measure_spectra() {
  const FrameSettings& frame = format_.first_frame();
  spectrum_.emplace(format_.gives_signal ? frame.size : frame.bins, format_.gives_signal);
}

void Checker::measure_source(std::unique_ptr<Reference> of_residues, bool is_qam) {
  of_residues_ = std::move(of_residues);
  source_.emplace(format_.output_shape, is_qam);
}

void Checker::check(const FrameResult& frame) {
  const Reference::Outcome golden = reference_->golden(frame, golden_.data());
  compare(frame, golden);
  double scale = frame.settings.scale;
  if (golden.exponent != 0) scale = std::ldexp(scale, golden.exponent);
  const AccuracyMeter::FrameError error = measure(frame, golden.overflowed, scale);
  const std::uint64_t overflows = golden.overflowed ? count_overflows(frame) : 0;
  recorder_.add_input(frame);
  recorder_.add_output(frame, {output_.data(), scale, overflows, error});
  findings_.least_scale = std::min(findings_.least_scale, scale);
  findings_.most_scale = std::max(findings_.most_scale, scale);
  findings_.outputs += frame.settings.bins;
  ++findings_.frames;
}

/// Of a frame that has some. The tally lists the blocks as the data passes them.
std::uint64_t Checker::count_overflows(const FrameResult& frame) {
  ++findings_.overflowed_frames;
  std::uint64_t total = 0;
  for (const WordTally& word : reference_->tally().words) {
    total += word.overflows;
    if (total > 0 && !findings_.first_overflow)
      findings_.first_overflow = {frame.number, word.block, frame.first_out()};
  }
  return total - std::exchange(overflows_, total);
}

void Checker::compare(const FrameResult& frame, const Reference::Outcome& golden) {
  const Reference::Schedule& schedule = reference_->schedule(frame);
  const std::uint32_t* place = schedule.bins.data();
  const Bin* bins = frame.bins;
  const std::size_t lanes = format_.ports.lanes;
  const std::size_t beats = frame.frame.output_beats;
  const bool has_keep = format_.ports.has_keep;
  for (std::size_t step = 0; step < beats; ++step) {
    const BeatRecord& beat = frame.beats[step];
    const auto expect = [&](const char* signal, auto expected, auto actual) {
      if (expected == actual) return;
      findings_.mismatches.add([&] {
        return Mismatch{beat.clock, "output_port", signal, expected, actual};
      });
    };
    const bool last = step + 1 == beats;
    expect("m_axis_tuser.index", schedule.indices[step], beat.index);
    expect("m_axis_tuser.exponent", golden.exponent, beat.exponent);
    expect("m_axis_tlast", last && frame.frame.ends_packet, beat.last);
    if (has_keep) {
      const std::size_t kept = std::min(lanes, frame.settings.bins - step * lanes);
      expect("m_axis_tkeep", low_mask(static_cast<int>(kept)), beat.keep);
    }
    for (std::size_t lane = 0; lane < lanes; ++lane, ++place, ++bins) {
      output_[*place] = *bins;
      if (*bins == golden_[*place]) continue;
      findings_.mismatches.add(
          [&] { return data_mismatch(beat.clock, lane, golden_[*place], *bins); });
    }
    expect("m_axis_tuser.overflow", last && golden.overflowed, beat.overflow);
  }
}

AccuracyMeter::FrameError Checker::measure(const FrameResult& frame, bool overflowed,
                                           double scale) {
  const Reference::Exact exact = reference_->exact(frame);
  const std::size_t count = frame.settings.bins;
  const double to_lsb = exact.factor / scale;
  const auto error = accuracy_.add(output_.data(), exact.bins, to_lsb, count);
  if (spectrum_ && (format_.gives_signal || count == format_.first_frame().bins))
    spectrum_->add(output_.data(), exact.bins, to_lsb, count);
  const double bound =
      exact.bound.absolute + exact.bound.relative * exact.norm.value_or(error.exact_norm);
  findings_.error_bound_lsb = std::max(findings_.error_bound_lsb, bound);
  if (!overflowed && error.largest > bound && !findings_.excess)
    findings_.excess = {frame.number, error.largest, bound};
  if (!source_) return error;

  // The transform is linear, so that of the source is the sum of these two.
  const std::complex<double>* const lost =
      of_residues_->exact({frame.number, frame.settings, frame.residues}).bins;
  source_exact_.resize(count);
  for (std::size_t i = 0; i < count; ++i)
    source_exact_[i] = (exact.bins[i] + lost[i] * kResidueUnit) * to_lsb;
  source_->add(frame.settings, output_.data(), source_exact_);
  return error;
}

Findings Checker::findings() {
  Findings findings = findings_;
  if (findings.frames == 0)
    findings.least_scale = findings.most_scale = format_.first_frame().scale;
  findings.accuracy = accuracy_.result();
  if (source_) source_->complete(findings.accuracy);
  if (spectrum_) findings.spectra = spectrum_->result();
  findings.coefficient_noise = reference_->coefficient_noise();
  findings.tally = reference_->tally();
  return findings;
}

}  // namespace fftsim
