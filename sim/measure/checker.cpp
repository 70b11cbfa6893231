#include "sim/measure/checker.h"

#include <algorithm>
#include <utility>

namespace fftsim {

Checker::Checker(StreamFormat format, ReferenceMaker make_reference, FrameRecorder& recorder)
    : task_{std::move(format), std::move(make_reference), recorder.writes_inputs(),
            recorder.writes_outputs()},
      recorder_(recorder),
      accuracy_(task_.format.ports.output_bits) {}

void Checker::measure_spectra() {
  const StreamFormat& format = task_.format;
  const FrameSettings& frame = format.first_frame();
  spectrum_.emplace(format.gives_signal ? frame.size : frame.bins, format.gives_signal);
  task_.keeps_outputs = task_.keeps_exact = true;
}

void Checker::measure_source(bool is_qam) {
  task_.measures_source = true;
  task_.is_qam = is_qam;
}

Judge Checker::judge() {
  return [this] {
    return [this, examination = std::make_shared<Examination>(task_)](const Batch& batch) {
      return [this, examined = examination->examine(batch)](std::uint64_t clock_offset) {
        enter(examined, clock_offset);
      };
    };
  };
}

void Checker::enter(const Examined& batch, std::uint64_t clock_offset) {
  const StreamFormat& format = task_.format;
  std::size_t sample = 0;
  std::size_t bin = 0;
  for (const Examined::Frame& frame : batch.frames) {
    const FrameRecord& record = frame.record;
    const std::size_t count = record.error.bins;
    const Bin* const output = task_.keeps_outputs ? &batch.outputs[bin] : nullptr;
    if (task_.keeps_inputs) recorder_.add_input(&batch.inputs[sample], frame.samples);
    recorder_.add_output(record, output, clock_offset);
    accuracy_.add(record.error);
    if (task_.measures_source) source_.add(frame.source);
    if (spectrum_ && (format.gives_signal || count == format.first_frame().bins))
      spectrum_->add(output, &batch.exact[bin], 1, count);
    findings_.least_scale = std::min(findings_.least_scale, record.scale);
    findings_.most_scale = std::max(findings_.most_scale, record.scale);
    sample += frame.samples;
    bin += count;
  }

  Findings more = batch.findings;
  if (more.mismatches.first) more.mismatches.first->clock += clock_offset;
  if (more.first_overflow && more.first_overflow->clock)
    *more.first_overflow->clock += clock_offset;
  findings_.frames += batch.frames.size();
  findings_.outputs += bin;
  findings_.overflowed_frames += more.overflowed_frames;
  findings_.overflow_error += more.overflow_error;
  if (!findings_.first_overflow) findings_.first_overflow = more.first_overflow;
  findings_.mismatches.merge(more.mismatches);
  if (!findings_.excess) findings_.excess = more.excess;
  findings_.error_bound_lsb = std::max(findings_.error_bound_lsb, more.error_bound_lsb);
  findings_.spare_input_bits = std::min(findings_.spare_input_bits, more.spare_input_bits);
  findings_.coefficient_noise = more.coefficient_noise;
  findings_.tally.add(more.tally);
}

Findings Checker::findings() {
  Findings findings = findings_;
  if (findings.frames == 0)
    findings.least_scale = findings.most_scale = task_.format.first_frame().scale;
  findings.accuracy = accuracy_.result();
  if (task_.measures_source) source_.complete(findings.accuracy);
  findings.constellation = source_.constellation;
  if (spectrum_) findings.spectra = spectrum_->result();
  return findings;
}

}  // namespace fftsim
