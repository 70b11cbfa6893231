#include "sim/measure/checker.h"

#include <algorithm>
#include <utility>
#include "sim/stimulus/sample_source.h"

namespace fftsim {

Checker::Checker(StreamFormat format, std::unique_ptr<Reference> reference, bool measure_spectra,
                 FrameWriter* input_writer, FrameWriter* output_writer)
    : format_(std::move(format)),
      outputs_(format_.frame_bins),
      beats_(format_.output_beats()),
      reference_(std::move(reference)),
      bound_(reference_->error_bound()),
      accuracy_(format_.frame_bins, format_.ports.output_bits),
      input_writer_(input_writer),
      output_writer_(output_writer),
      golden_(format_.frame_bins),
      output_(format_.frame_bins) {
  const bool is_stream = format_.ports.is_stream;
  if (measure_spectra)
    spectrum_.emplace(is_stream ? format_.transform_size() : format_.frame_bins, is_stream);
}

void Checker::measure_source(std::unique_ptr<Reference> of_residues, SourceMeter::Points points) {
  of_residues_ = std::move(of_residues);
  source_.emplace(format_.output_shape, points);
}

void Checker::check(const Batch& batch) {
  for (std::size_t i = 0; i < batch.frames; ++i) {
    const Sample* samples = &batch.samples[i * format_.frame_samples];
    const BeatRecord* beats = &batch.beats[i * beats_];
    if (batch.final_samples > 0 && i + 1 == batch.frames) end_stream(batch.final_samples);
    const bool overflowed = reference_->golden(samples, golden_.data());
    compare(batch.first_frame + i, overflowed, &batch.bins[i * format_.frame_bins], beats);
    const Sample* residues = source_ ? &batch.residues[i * format_.frame_samples] : nullptr;
    const AccuracyMeter::FrameError error =
        measure(batch.first_frame + i, overflowed, samples, residues);
    const std::uint64_t overflows =
        overflowed ? count_overflows(batch.first_frame + i, beats[0].clock) : 0;
    if (log_ != nullptr) {
      log_->add({format_.transform_size(), format_.inverse, format_.output_scale, overflows,
                 batch.start_clocks[i], beats[0].clock, error});
    }
    findings_.add_frame(batch.start_clocks[i], beats[0].clock, beats[beats_ - 1].clock);
    write(samples);
    findings_.outputs += outputs_;
    ++findings_.frames;
  }
}

/// Of a frame that has some. The tally lists the blocks as the data passes them.
std::uint64_t Checker::count_overflows(std::uint64_t frame, std::uint64_t clock) {
  ++findings_.overflowed_frames;
  std::uint64_t total = 0;
  for (const WordTally& word : reference_->tally().words) {
    total += word.overflows;
    if (total > 0 && !findings_.first_overflow)
      findings_.first_overflow = {frame, word.block, clock};
  }
  return total - std::exchange(overflows_, total);
}

void Checker::end_stream(std::size_t samples) {
  ends_stream_ = true;
  outputs_ = samples;
  beats_ = (samples - 1) / format_.ports.lanes + 1;
  reference_->end_stream(samples);
}

// A stream's file is flat: each sample is a frame of it.
void Checker::write(const Sample* samples) {
  const std::size_t frames = format_.ports.is_stream ? outputs_ : 1;
  for (std::size_t i = 0; input_writer_ != nullptr && i < frames; ++i)
    input_writer_->write(samples + i);
  for (std::size_t i = 0; output_writer_ != nullptr && i < frames; ++i)
    output_writer_->write(&output_[i]);
}

void Checker::compare(std::uint64_t frame, bool overflowed, const Bin* bins,
                      const BeatRecord* beats) {
  const Reference::Schedule& schedule = reference_->schedule(frame);
  const std::uint32_t* place = schedule.bins.data();
  const std::size_t lanes = format_.ports.lanes;
  for (std::size_t step = 0; step < beats_; ++step) {
    const BeatRecord& beat = beats[step];
    const auto expect = [&](const char* signal, auto expected, auto actual) {
      if (expected == actual) return;
      findings_.mismatches.add([&] {
        return Mismatch{beat.clock, "output_port", signal, expected, actual};
      });
    };
    const bool last = step + 1 == beats_;
    expect("m_axis_tuser.index", schedule.indices[step], beat.index);
    expect("m_axis_tlast", last && (ends_stream_ || !format_.ports.is_stream), beat.last);
    if (format_.ports.is_stream) {
      const std::size_t kept = std::min(lanes, outputs_ - step * lanes);
      expect("m_axis_tkeep", low_mask(static_cast<int>(kept)), beat.keep);
    }
    for (std::size_t lane = 0; lane < lanes; ++lane, ++place, ++bins) {
      output_[*place] = *bins;
      if (*bins == golden_[*place]) continue;
      findings_.mismatches.add(
          [&] { return data_mismatch(beat.clock, lane, golden_[*place], *bins); });
    }
    expect("m_axis_tuser.overflow", last && overflowed, beat.overflow);
  }
}

AccuracyMeter::FrameError Checker::measure(std::uint64_t frame, bool overflowed,
                                           const Sample* samples, const Sample* residues) {
  const Reference::Exact exact = reference_->exact(samples);
  const double to_lsb = exact.factor / format_.output_scale;
  const auto error = accuracy_.add(output_.data(), exact.bins, to_lsb, outputs_);
  if (spectrum_) spectrum_->add(output_.data(), exact.bins, to_lsb, outputs_);
  const double bound = bound_.absolute + bound_.relative * exact.norm.value_or(error.exact_norm);
  findings_.error_bound_lsb = std::max(findings_.error_bound_lsb, bound);
  if (!overflowed && error.largest > bound && !findings_.excess) {
    findings_.excess = {frame, error.largest, bound};
  }
  if (!source_) return error;

  // The transform is linear, so that of the source is the sum of these two.
  const std::complex<double>* const lost = of_residues_->exact(residues).bins;
  source_exact_.resize(outputs_);
  for (std::size_t i = 0; i < outputs_; ++i)
    source_exact_[i] = (exact.bins[i] + lost[i] * kResidueUnit) * to_lsb;
  source_->add(output_.data(), source_exact_);
  return error;
}

Findings Checker::findings() {
  Findings findings = findings_;
  findings.accuracy = accuracy_.result();
  if (source_) source_->complete(findings.accuracy);
  if (spectrum_) findings.spectra = spectrum_->result();
  findings.coefficient_noise = reference_->coefficient_noise();
  findings.tally = reference_->tally();
  return findings;
}

}  // namespace fftsim
