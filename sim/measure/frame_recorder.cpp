#include "sim/measure/frame_recorder.h"

#include <fmt/format.h>

namespace fftsim {

FrameRecord::FrameRecord(const FrameResult& frame, double its_scale, std::uint64_t its_overflows,
                         const AccuracyMeter::FrameError& its_error)
    : number(frame.number),
      size(frame.settings.size),
      inverse(frame.settings.inverse),
      scale(its_scale),
      overflows(its_overflows),
      error(its_error) {
  if (frame.beats != nullptr) clocks = {frame.frame.first_in, frame.first_out(), frame.last_out()};
}

FrameRecorder::FrameRecorder(const FramePaths& paths, const StreamFormat& format,
                             OutputFiles& files) {
  const auto open = [&](std::optional<FrameWriter>& writer, const std::string& path,
                        const std::vector<std::size_t>& shape) {
    if (path.empty()) return;
    const FrameWriter::Format kind = FrameWriter::format_of(path, shape.size() == 2);
    writer.emplace(files.add(path), kind, shape);
  };
  open(outputs_, paths.output, format.output_shape);
  open(inputs_, paths.saved_input, format.input_shape);
  log_ = files.add_if_named(paths.frame_log);
  if (log_ != nullptr)
    log_->write("frame,size,inverse,scale,overflows,first_in,first_out,sqnr_db\n");
}

void FrameRecorder::add_input(const Sample* samples, std::size_t count) {
  if (inputs_) inputs_->write(samples, count);
}

void FrameRecorder::add_output(const FrameRecord& frame, const Bin* bins,
                               std::uint64_t clock_offset) {
  if (const std::optional<FrameRecord::Clocks>& clocks = frame.clocks) {
    const std::uint64_t first_out = clocks->first_out + clock_offset;
    if (frame.number > 0) times_.frame_interval.add(first_out - latest_first_out_);
    latest_first_out_ = first_out;
    times_.first_out.add(clocks->first_out - clocks->first_in);
    times_.last_out.add(clocks->last_out - clocks->first_in);
  }
  if (outputs_) outputs_->write(bins, frame.error.bins);
  if (log_ == nullptr) return;

  const std::string clocks =
      frame.clocks ? fmt::format("{},{}", frame.clocks->first_in + clock_offset, latest_first_out_)
                   : ",";
  const bool has_signal = frame.error.signal_power > 0;
  log_->write(fmt::format("{},{},{:d},{},{},{},{}\n", frame.number, frame.size, frame.inverse,
                          frame.scale, frame.overflows, clocks,
                          has_signal ? fmt::format("{:.4f}", frame.error.sqnr_db()) : ""));
}

const FrameTimes& FrameRecorder::finish() {
  if (outputs_) outputs_->finish();
  if (inputs_) inputs_->finish();
  return times_;
}

}  // namespace fftsim
